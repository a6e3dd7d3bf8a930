#include "base/nmea.hpp"

#include <gtest/gtest.h>

#include "base/error.hpp"

namespace dsc {
namespace {

// A widely quoted sentence with its checksum.
constexpr std::string_view kGllSentence = "$GPGLL,5057.970,N,00146.110,E,142451,A*27";

TEST(Nmea, WritesTheChecksum) {
  EXPECT_EQ(format_nmea("GPGLL", {"5057.970", "N", "00146.110", "E", "142451", "A"}), kGllSentence);
}

TEST(Nmea, ReadsTagBlocks) {
  const NmeaSentence sentence = parse_nmea(R"(\s:north,c:1000000000\)" + std::string(kGllSentence));
  EXPECT_EQ(sentence.address, "GPGLL");
  EXPECT_EQ(sentence.field(5), "A");
  EXPECT_EQ(sentence.field(6), "");
  EXPECT_TRUE(sentence.has_checksum);
  EXPECT_EQ(sentence.source, "north");
  EXPECT_EQ(sentence.time, make_utc(2001, 9, 9, 1, 46, 40));
  EXPECT_EQ(parse_nmea(R"(\c:1000000000000\$CDDSC)").time, sentence.time);
}

TEST(Nmea, KeepsTextInsideItsField) {
  const std::vector<std::string> fields = {"a,b*\r\n$^", ""};
  const std::string line = format_nmea("CRNRX", fields);
  EXPECT_TRUE(line.starts_with("$CRNRX,a^2Cb^2A^0D^0A^24^5E,*")) << line;
  EXPECT_EQ(parse_nmea(line).fields, fields);
}

TEST(Nmea, RefusesDamage) {
  EXPECT_FALSE(parse_nmea("$CDDSC,12").has_checksum);
  for (const char* line : {"$GPGLL,5057.971,N,00146.110,E,142451,A*27", "$CDDSC,12*", "CDDSC,12", "$,1",
                           R"(\c:1$CDDSC)", R"(\c:1*00\$CDDSC)"}) {
    EXPECT_THROW(parse_nmea(line), Error) << line;
  }
  EXPECT_THROW(parse_nmea("$CDDSC" + std::string(kMaxNmeaBytes, ',')), Error);
}

}  // namespace
}  // namespace dsc
