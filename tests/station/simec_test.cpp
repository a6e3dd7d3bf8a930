#include "station/rig.hpp"

namespace dsc::station {
namespace {

Settings with_simec(Settings settings) {
  settings.simec.enabled = true;
  return settings;
}

Lines probed_bands(const Rig& rig) {
  Lines bands;
  for (const Event& event : rig.of(EventKind::sent))
    bands.push_back(name_of(*event.call.value().call.simec_band));
  return bands;
}

const std::string kMfAnswer =
    "simec-answer from=002320001 to=235448000 simec_band=mf position=50N,5W time=12:00";

TEST(Simec, ProbeIsTheWorkedExample) {
  Rig ship(with_simec({.mmsi = Mmsi(710878000), .position = Position{-12, -23}}),
           parse_utc("2026-07-12T16:28Z"));
  ship.pass(40s);
  const MaybeSymbols symbols = ship.of(EventKind::sent).at(3).call.value().symbols;
  EXPECT_EQ(MaybeSymbols(symbols.begin(), symbols.end() - 1),
            (MaybeSymbols{103, 103, 101, 71, 8, 78, 0, 0, 1, 31, 20, 23, 16, 28, 117}));
}

TEST(Simec, RunsTheWholeScheduleAndStartsAgainAfterTwentyMinutes) {
  Rig ship(with_simec(ship_settings()));
  ship.pass(20min);
  ASSERT_EQ(probed_bands(ship), (Lines{"vhf", "vhf", "vhf", "mf", "mf", "mf", "8mhz", "8mhz", "16mhz"}));
  // An MF/HF probe lasts 5 s; channel access adds up to 0.6 s.
  EXPECT_TRUE(is_between(ship.sent_at(4) - ship.sent_at(3), 15, 15.6));
  ship.pass(3min);
  EXPECT_TRUE(is_between(ship.sent_at(9) - ship.sent_at(8), 1215, 1215.3));
}

TEST(Simec, LastBandFollowsLocalSolarTime) {
  // At noon UTC it is 20:00 at 120°E and 05:00 at 105°W.
  for (const auto& [lon, band] : {std::pair(118, "16mhz"), {121, "4mhz"}, {-107, "4mhz"}, {-104, "16mhz"}}) {
    Rig ship(with_simec({.mmsi = Mmsi(235448000), .position = Position{0, static_cast<double>(lon)}}));
    ship.pass(5min);
    EXPECT_EQ(probed_bands(ship).back(), band) << lon;
  }
}

TEST(Simec, StopsAtTheFirstBandThatAnswersAndItsEntryExpires) {
  Rig ship(with_simec(ship_settings()));
  ship.pass(44s);
  ship.hear(kMfAnswer);
  ship.hear("simec-answer from=002320002 to=235000001 simec_band=mf position=50N,5W");
  ship.pass(10min);
  EXPECT_EQ(probed_bands(ship), (Lines{"vhf", "vhf", "vhf", "mf"}));
  const std::vector<Contact> contacts = ship.of(EventKind::table).at(0).contacts;
  ASSERT_EQ(contacts.size(), 1U);
  EXPECT_EQ(contacts[0].mmsi, Mmsi(2320001));
  EXPECT_EQ(contacts[0].band, SimecBand::mf);
  EXPECT_NEAR(contacts[0].range_nm.value(), 63, 0.5);
  ship.pass(50min - 1s);
  EXPECT_EQ(ship.of(EventKind::table).back().contacts.size(), 1U);
  ship.pass(1s);
  EXPECT_EQ(ship.of(EventKind::table).back().contacts.size(), 0U);
}

TEST(Simec, GivesWayToABusyChannelOrdinaryCallsAndDistress) {
  Rig ship(with_simec(ship_settings()));
  ship.order("busy 30s");
  ship.pass(29s);
  ship.hear("test from=002320001 to=235448000");
  ship.pass(8s);
  ASSERT_EQ(ship.sent_kinds(), (Lines{"test-ack", "simec-probe"}));
  ship.events.clear();
  ship.order("distress");
  ship.pass(1h);
  EXPECT_EQ(std::ranges::count(ship.sent_kinds(), "simec-probe"), 0);
  ship.order("cancel");
  ship.pass(21min);
  EXPECT_EQ(ship.sent_kinds().back(), "simec-probe");
}

TEST(Simec, CoastAnswersOnHfOnlyWithin600Miles) {
  const std::vector<std::pair<std::string, bool>> answered{
      {"simec_band=8mhz position=41N,5W", true},  {"simec_band=8mhz position=39N,5W", false},
      {"simec_band=4mhz position=39N,5W", false}, {"simec_band=16mhz position=unknown", false},
      {"simec_band=mf position=39N,5W", true},    {"simec_band=vhf position=unknown", true}};
  for (const auto& [words, expected] : answered) {
    Rig coast(with_simec(coast_settings()));
    coast.hear("simec-probe from=235448000 " + words);
    coast.pass(1min);
    EXPECT_EQ(coast.sent().size(), expected ? 1U : 0U) << words;
  }
}

TEST(Simec, StationsWithOneSeedAnswerAtDifferentTimes) {
  std::vector<double> times;
  for (std::uint32_t number = 2320001; number < 2320030; ++number) {
    Settings settings = with_simec(coast_settings());
    settings.mmsi = Mmsi(number);
    Rig coast(settings);
    coast.hear("simec-probe from=235448000 simec_band=mf position=50N,4W");
    coast.pass(1min);
    times.push_back(coast.sent_at(0));
  }
  EXPECT_TRUE(is_between(std::ranges::min(times), 0.5, 1.5));
  EXPECT_TRUE(is_between(std::ranges::max(times), 2.5, 3.6));
}

TEST(Simec, IsOffByDefault) {
  Rig ship(ship_settings());
  Rig coast(coast_settings());
  coast.hear("simec-probe from=235448000 simec_band=vhf position=50N,4W");
  for (Rig* rig : {&ship, &coast}) {
    rig->pass(1h);
    EXPECT_EQ(rig->sent(), Lines{});
  }
}

}  // namespace
}  // namespace dsc::station
