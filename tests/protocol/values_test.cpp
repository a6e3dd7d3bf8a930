// Identities, places, times and frequencies.

#include <gtest/gtest.h>

#include <algorithm>
#include <tuple>

#include "protocol/call.hpp"
#include "protocol/commands.hpp"
#include "protocol/refusal.hpp"

namespace dsc {
namespace {

TEST(Mmsi, TellsKindAndCountry) {
  const std::vector<std::tuple<const char*, MmsiKind, std::string_view>> cases{
      {"235448000", MmsiKind::ship, "GB"},      {"775000001", MmsiKind::ship, "VE"},
      {"201000001", MmsiKind::ship, "AL"},      {"217000001", MmsiKind::ship, ""},
      {"021100123", MmsiKind::group, "DE"},     {"002275400", MmsiKind::coast, "FR"},
      {"002320000", MmsiKind::all_coast, "GB"}, {"009990000", MmsiKind::all_coast, ""},
      {"111257501", MmsiKind::aircraft, "NO"},  {"833812345", MmsiKind::handheld, "US"},
      {"987101234", MmsiKind::craft, "BR"},     {"995036123", MmsiKind::navigation_aid, "AU"},
      {"970123456", MmsiKind::sart, ""},        {"972123456", MmsiKind::man_overboard, ""},
      {"974123456", MmsiKind::epirb, ""},       {"979123456", MmsiKind::autonomous_device, ""},
      {"999999990", MmsiKind::invalid, ""},     {"000000000", MmsiKind::invalid, ""},
      {"123456789", MmsiKind::invalid, ""},     {"008000000", MmsiKind::invalid, ""}};
  for (const auto& [text, kind, code] : cases) {
    const Mmsi mmsi = Mmsi::parse(text);
    EXPECT_EQ(mmsi.text(), text);
    EXPECT_EQ(name_of(mmsi.kind()), name_of(kind)) << text;
    EXPECT_EQ(mmsi.country().value_or(Country{}).code, code) << text;
  }
}

TEST(Mmsi, ReadsGroupedDigits) {
  for (const char* text : {" 002320001 ", "002 320 001", "00-232-0001", "002.320.001"}) {
    EXPECT_EQ(Mmsi::parse(text), Mmsi(2'320'001)) << text;
  }
}

TEST(Mmsi, NamesWhatIsWrong) {
  for (const auto& [text, cause] :
       std::vector<std::pair<std::string, std::string>>{{"2320001", "leading zeros, write 002320001"},
                                                        {"23200001", "leading zeros, write 023200001"},
                                                        {"2354480000", "it would be 235448000"},
                                                        {"2.35448E+08", "scientific notation"},
                                                        {"2,35E+08", "scientific notation"},
                                                        {"2320001.00", "decimal number"},
                                                        {"-235448000", "nine digits"},
                                                        {"23544800O", "nine digits"},
                                                        {"", "nine digits"}}) {
    EXPECT_TRUE(refuses(Mmsi::parse, text, cause));
  }
}

TEST(Atis, CodesACallSign) {
  const AtisId id = AtisId::parse("244:pc8075");
  EXPECT_EQ(id.text(), "9244038075");
  EXPECT_EQ(id.call_sign(), "PC8075");
  EXPECT_EQ(AtisId::parse("9235448000").call_sign(), std::nullopt);
  EXPECT_EQ(AtisId::parse("9235448000").country().value_or(Country{}).code, "GB");
  EXPECT_TRUE(refuses(AtisId::parse, "244038075", "ten digits"));
}

TEST(Position, ReadsWhatPeopleWrite) {
  const Position fine{50.460817, -3.525633};
  const Position seconds{50.460833, -3.525556};
  const Position decimal{50.4608, -3.5256};
  for (const auto& [text, position] :
       std::vector<std::pair<std::string, Position>>{{"50°27.649'N 003°31.538'W", fine},
                                                     {"50º 27,649′ N, 3º 31,538′ W", fine},
                                                     {"50°27'.649N 003°31'.538W", fine},
                                                     {"50:27.649N,3:31.538W", fine},
                                                     {"50-27.649n 003-31.538w", fine},
                                                     {"N50 27,649 W3 31,538", fine},
                                                     {"3 31.538 West 50 27.649 North", fine},
                                                     {"5027.649,N,00331.538,W", fine},
                                                     {"50 27.649, -3 31.538", fine},
                                                     {"50 27 39N 3 31 32W", seconds},
                                                     {"50°27'39\"N 3°31'32''W", seconds},
                                                     {"502739N/0033132W", seconds},
                                                     {"50.4608,-3.5256", decimal},
                                                     {"(50.4608, −3.5256)", decimal},
                                                     {"+50.4608 -3.5256", decimal},
                                                     {"50,4608; -3,5256", decimal},
                                                     {"50,4608 -3,5256", decimal},
                                                     {"50,4608,-3,5256", decimal},
                                                     {"50.4608°N 3.5256°W", decimal},
                                                     {"50,4608,3,5256", {50.4608, 3.5256}},
                                                     {"0:30S,0:30W", {-0.5, -0.5}},
                                                     {"-0 30, -0 30", {-0.5, -0.5}},
                                                     {"90S 180E", {-90, 180}}}) {
    EXPECT_EQ(Position::parse(text), position) << text;
  }
}

TEST(Position, NamesWhatIsWrong) {
  for (const auto& [text, cause] :
       std::vector<std::pair<std::string, std::string>>{{"91N 3W", "beyond 90"},
                                                        {"90:01N 3W", "beyond 90"},
                                                        {"50,181", "beyond 180"},
                                                        {"50:60N 3W", "below 60"},
                                                        {"50 27 39N", "one of E and W"},
                                                        {"50N 3S", "one of E and W"},
                                                        {"50 27 3 31", "needs N or S"},
                                                        {"50°27' 3°31'", "needs N or S"},
                                                        {"50,4608,3", "which comma"},
                                                        {"50N -3W", "minus sign"},
                                                        {"50.5 27N 3W", "only the last"},
                                                        {"5027N 0331W", "where the degrees end"},
                                                        {"50°39\"N 3W", "write it like"},
                                                        {"50N 3W 4E", "write it like"},
                                                        {"nan,nan", "write it like"},
                                                        {"", "write it like"}}) {
    EXPECT_TRUE(refuses(Position::parse, text, cause));
  }
}

TEST(Position, PrintsNoMoreThanItKnows) {
  EXPECT_EQ((Position{50.460817, -3.525633}.text()), "50°27.649'N 003°31.538'W");
  EXPECT_EQ((Position{-5.5, 120}.word()), "5:30S,120:00E");
  EXPECT_EQ((Position{9.9999999, 0}.word()), "10:00N,0:00E");
}

TEST(Position, GivesRangeAndBearing) {
  EXPECT_NEAR(range_nm({50, 0}, {51, 0}), 60, 1e-9);
  EXPECT_NEAR(range_nm({0, 179.5}, {0, -179.5}), 60, 1e-9);
  EXPECT_NEAR(bearing_deg({0, 179.5}, {0, -179.5}), 90, 1e-9);
  EXPECT_NEAR(bearing_deg({0, 0}, {45, -90}), 315, 1e-9);
  EXPECT_NEAR(range_nm({0, 0}, {45, -90}), 5400, 1e-9);
  const Position there = travel({0, 0}, 315, 5400);
  EXPECT_NEAR(there.lat, 45, 1e-9);
  EXPECT_NEAR(there.lon, -90, 1e-9);
}

TEST(Area, RunsSouthAndEastFromItsCorner) {
  const Area box = Area::parse("10N,20W,20,30");
  EXPECT_EQ(box, Area::parse("10, -20, 20, 30"));
  EXPECT_EQ(box.text(), "10°N-10°S 020°W-010°E");
  EXPECT_TRUE(box.contains({-10, 10}));
  EXPECT_FALSE(box.contains({10.1, 0}));
  EXPECT_FALSE(box.contains({0, -20.1}));
  const Area pacific{0, 175, 10, 10};
  EXPECT_TRUE(pacific.contains({-5, -176}));
  EXPECT_FALSE(pacific.contains({-5, -174}));
  EXPECT_TRUE(refuses(Area::parse, "55N,1W,4,100", "0 to 99"));
  EXPECT_TRUE(refuses(Area::parse, "55N,1W,200", "north-west corner"));
}

TEST(Area, HoldsItsCircleAndNoMore) {
  EXPECT_EQ(Area::parse("0N,0E,60nm"), (Area{1, -1, 2, 2}));
  EXPECT_EQ(Area::parse("0N 0E"), (Area{9, -9, 18, 18}));
  for (const Position centre : {Position{60.3, -3.5}, Position{-41.1, 178.9}, Position{75, -179}}) {
    const Area box = Area::around(centre, 500);
    const Area inner{box.lat - 1, box.lon + 1, box.height_deg - 2, box.width_deg - 2};
    int outside_inner = 0;
    for (int bearing = 0; bearing < 360; ++bearing) {
      EXPECT_TRUE(box.contains(travel(centre, bearing, 499.9))) << centre.text() << " " << bearing;
      outside_inner += inner.contains(travel(centre, bearing, 500)) ? 0 : 1;
    }
    EXPECT_GE(outside_inner, 4);
  }
  EXPECT_EQ(Area::around({88, 0}, 500), (Area{90, -50, 11, 99}));
}

TEST(TimeOfDay, ReadsWhatPeopleWrite) {
  for (const char* text : {"09:05", "9:05", "0905", "09.05", "9h05", "0905Z", "09:05 UTC"}) {
    EXPECT_EQ(TimeOfDay::parse(text).text(), "09:05") << text;
  }
  for (const char* text : {"24:00", "12:60", "905", "9:5", "9", ""}) {
    EXPECT_TRUE(refuses(TimeOfDay::parse, text, "00:00 to 23:59"));
  }
  EXPECT_EQ(TimeOfDay::of(parse_utc("2026-07-12T07:14:58Z")), (TimeOfDay{7, 14}));
}

TEST(MarineBand, PairsDscWithVoice) {
  EXPECT_EQ(marine_band_at(8414.5)->distress_voice_khz, 8291);
  EXPECT_EQ(marine_band_at(kChannel70Khz)->distress_voice_khz, 156800);
  EXPECT_EQ(marine_band_at(10000), nullptr);
  EXPECT_EQ(std::ranges::count(dsc_frequencies_khz(), 4220.5), 1);
  EXPECT_EQ(std::ranges::count(dsc_frequencies_khz(), 2177.5), 0);
  for (const double khz : dsc_frequencies_khz()) EXPECT_NE(marine_band_at(khz), nullptr) << khz;
}

TEST(MarineBand, HasTheWordsOfSimec) {
  for (const Term& term : vocabulary_of(SimecBand{}).terms) EXPECT_NE(marine_band_named(term.word), nullptr);
  EXPECT_EQ(marine_band_named("mf"), marine_band_at(2187.5));
  EXPECT_EQ(marine_band_at(12577)->word, "12mhz");
  EXPECT_EQ(marine_band_named("hf"), nullptr);
}

}  // namespace
}  // namespace dsc
