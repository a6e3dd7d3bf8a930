#include "present/names.hpp"

#include <gtest/gtest.h>

#include "base/error.hpp"
#include "base/text.hpp"

namespace dsc::present {
namespace {

NameList list_of(std::string_view text) {
  NameList names;
  for (const std::string_view line : split(text, '\n')) names.add_line(line);
  names.end_file();
  return names;
}

TEST(NameList, FindsTheColumnsHoweverTheListWasSaved) {
  for (const char* text : {
           "mmsi,name\n002320001,North Light",
           "002320001\tNorth Light\tGB",
           "North Light;002 320 001",
           "Coast stations;;\nExported;2026-07-12;\n\nNo.;Station Name;MMSI\n1;North Light;'002320001\n;;",
           "# Our list, by MMSI, name and so on\n# mmsi\tcountry\tname\n002320001\tGB\tNorth Light",
           "sep=;\n\"MMSI\";\"Name\"\n=\"002320001\";\"North\nLight\"",
           "mmsi,name\n002320001,Old Light\n002320001,North Light",
       }) {
    const NameList names = list_of(text);
    ASSERT_EQ(names.stations().size(), 1U) << text;
    EXPECT_EQ(names.stations().at(Mmsi(2320001)).name, "North Light") << text;
  }
}

TEST(NameList, ReadsPositionsAsPeopleWriteThem) {
  for (const char* text : {
           "mmsi;lat;lon\n002320001;60,5;-1,25",
           "mmsi,Latitude (deg),Longitude (deg)\n002320001,60 30 N,1 15 W",
           "mmsi\tposition\n002320001\t60°30'N 001°15'W",
       }) {
    EXPECT_EQ(list_of(text).stations().at(Mmsi(2320001)).position, (Position{60.5, -1.25})) << text;
  }
}

TEST(NameList, RefusesWhatItWouldHaveToGuess) {
  for (const char* text : {"2320001,North\n002320002,South", "2.32E+08,North\n002320002,South", "just words",
                           "mmsi,name\n002320001,\"North"}) {
    EXPECT_THROW(list_of(text), Error) << text;
  }
}

}  // namespace
}  // namespace dsc::present
