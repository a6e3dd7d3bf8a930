// Calls other than distress, channel access and own position.

#include "base/error.hpp"
#include "station/rig.hpp"

namespace dsc::station {
namespace {

TEST(Answers, TestIsAnsweredAfterFiveSecondsWithTheStandardsSymbols) {
  Rig coast(coast_settings());
  coast.hear("test band=hf rf_khz=8414.5 from=235448000 to=002320001");
  coast.pass(1h);
  ASSERT_EQ(coast.sent(), Lines{"test-ack band=hf rf_khz=8414.5 from=002320001 to=235448000"});
  const MaybeSymbols symbols = coast.of(EventKind::sent)[0].call.value().symbols;
  EXPECT_EQ(MaybeSymbols(symbols.begin(), symbols.end() - 1),
            (MaybeSymbols{120, 120, 23,  54,  48,  0,   0,   108, 0,   23,  20,
                          0,   10,  118, 126, 126, 126, 126, 126, 126, 126, 122}));
  EXPECT_TRUE(is_between(coast.sent_at(0), 5.4, 5.5));
}

TEST(Answers, PollAndPositionRequestAreAnswered) {
  Rig ship(ship_settings());
  ship.pass(7min);
  ship.hear("poll from=002320001 to=235448000");
  ship.pass(10s);
  ship.hear("position-request from=002320001 to=235448000");
  ship.pass(10s);
  ASSERT_EQ(ship.sent_kinds(), (Lines{"poll-ack", "position-reply"}));
  EXPECT_EQ(ship.sent_call(1).position->word(), "50:27.649N,3:31.538W");
  EXPECT_EQ(ship.sent_call(1).position_time->text(), "12:00");
}

TEST(Answers, PositionCanBeRefused) {
  Settings settings = ship_settings();
  settings.refuse_position = true;
  Rig ship(settings);
  ship.hear("position-request from=002320001 to=235448000");
  ship.pass(10s);
  EXPECT_EQ(ship.sent_kinds(), Lines{"position-refused"});
}

TEST(Answers, RoutineAnswerGoesOnThePairedFrequencyUnlessCalledOnTheDistressOne) {
  Rig coast(coast_settings());
  for (const std::string khz : {"8415", "8414.5"}) {
    coast.hear("poll band=hf from=235448000 to=002320001 rf_khz=" + khz);
    coast.pass(1min);
  }
  EXPECT_EQ(coast.of(EventKind::sent).at(0).call.value().heard.rf_khz, 8436.5);
  EXPECT_EQ(coast.of(EventKind::sent).at(1).call.value().heard.rf_khz, 8414.5);
}

TEST(Answers, NothingAnswersDamageEchoesAcknowledgementsOrCallsForOthers) {
  Settings settings = coast_settings();
  settings.auto_ack = settings.auto_relay = settings.simec.enabled = true;
  Rig coast(settings);
  for (const char* text : {"test from=235448000 to=002320001", "distress from=235448000 nature=fire"}) {
    CallRecord damaged = received(text);
    damaged.status = Status::damaged;
    coast.station.hear(damaged);
  }
  for (const char* text :
       {"test from=002320001 to=002320001", "test from=235448000 to=002320002",
        "test-ack from=235448000 to=002320001", "test from=235448000 to=002320001 eos=none",
        "poll-ack from=235448000 to=002320001", "position-reply from=235448000 to=002320001 position=50N,3W",
        "distress-ack from=002320002 casualty=235448000",
        "distress-relay-ack from=235000001 to=002320001 casualty=235448000",
        "distress-relay from=002320001 casualty=235448001"}) {
    coast.hear(text);
  }
  coast.pass(1h);
  EXPECT_EQ(coast.sent(), Lines{});
  EXPECT_EQ(coast.of(EventKind::warning).size(), 1U) << "the damaged alert is shown";
}

TEST(Answers, CopiesFromTwoReceiversGetOneAnswer) {
  Rig coast(coast_settings());
  coast.hear("test from=235448000 to=002320001");
  coast.hear("test from=235448000 to=002320001");
  coast.pass(1min);
  EXPECT_EQ(coast.sent_kinds(), Lines{"test-ack"});
}

TEST(Answers, IndividualCallWaitsForTheOperator) {
  Rig ship(ship_settings());
  ship.hear("individual from=235000001 to=235448000 channel=72");
  ship.hear("individual from=235000002 to=235448000 channel=8");
  ship.hear("individual from=235000003 to=235448000 channel=6");
  ship.hear("individual from=235000004 to=235448000 channel=6");
  ship.pass(1min);
  EXPECT_EQ(ship.sent(), Lines{});
  ship.order("accept 235000001");
  EXPECT_THROW(ship.order("accept 235000002 khz=2049"), Error) << "not on VHF";
  ship.order("accept 235000002 channel=77");
  ship.order("refuse 235000003 reason=busy");
  EXPECT_THROW(ship.order("accept 235000001"), Error);
  ship.pass(4min);
  EXPECT_THROW(ship.order("accept"), Error);
  ASSERT_EQ(ship.sent_kinds(), (Lines{"individual-ack", "individual-ack", "unable"}));
  EXPECT_EQ(ship.sent_call(0).rx->value, 72);
  EXPECT_EQ(ship.sent_call(1).rx->value, 77);
  EXPECT_EQ(ship.sent_call(2).telecommand2, Telecommand2::busy);
}

TEST(Addressing, KnowsItsGroupsAndAreas) {
  Settings settings = ship_settings();
  settings.groups = {Mmsi(23200099)};
  Rig ship(settings);
  ship.hear("group from=235000001 to=023200099 channel=72");
  ship.hear("group from=235000001 to=023200098 channel=72");
  EXPECT_EQ(ship.of(EventKind::heard).size(), 1U);
  ship.hear("area from=002320001 category=urgency area=60N,10W,5,20");
  EXPECT_EQ(ship.alarms(), Lines{});
  ship.hear("area from=002320001 category=urgency area=55N,10W,5,20");
  ship.pass(20min);
  ship.hear("area from=002320001 category=urgency area=55N,10W,5,20");
  EXPECT_EQ(ship.alarms(), Lines{"urgency"});

  Rig lost({.mmsi = Mmsi(235448000)});
  lost.hear("area from=002320001 category=urgency area=60N,10W,5,20");
  EXPECT_EQ(lost.alarms(), Lines{"urgency"});
}

TEST(ChannelAccess, EachPriorityWaitsItsUnitsAfterTheChannelIsFree) {
  const std::vector<std::pair<std::string, int>> units_of{{"distress-relay casualty=235000001", 1},
                                                          {"all-ships category=urgency", 2},
                                                          {"all-ships category=safety", 3},
                                                          {"test to=235000001", 4},
                                                          {"poll to=235000001", 4}};
  for (const auto& [band, unit_s] : {std::pair("vhf", 0.05), std::pair("mf", 0.1)}) {
    for (const auto& [call, units] : units_of) {
      Rig coast(coast_settings());
      coast.order(std::string("band ") + band);
      coast.order("busy 20s");
      coast.order("send " + call);
      coast.pass(20s + 40ms);
      coast.order("busy 9.96s");
      coast.pass(1min);
      EXPECT_TRUE(is_between(coast.sent_at(0), 30 + units * unit_s - 1e-6, 30 + (units + 1) * unit_s))
          << call;
    }
  }
}

TEST(ChannelAccess, HigherPriorityGoesFirstAndCallsNeverOverlap) {
  Rig coast(coast_settings());
  coast.order("send test to=235000001");
  coast.order("send all-ships category=safety");
  coast.order("send all-ships category=urgency band=mf");
  coast.order("send distress-relay casualty=235000001");
  coast.pass(1min);
  ASSERT_EQ(coast.sent_kinds(), (Lines{"distress-relay", "all-ships", "all-ships", "test"}));
  EXPECT_EQ(coast.sent_call(1).category, Category::urgency);
  EXPECT_GE(coast.sent_at(2) - coast.sent_at(1), 7.2);
}

TEST(ChannelAccess, EqualCallsKeepTheirOrderUnlessTheirBandIsBusy) {
  Rig coast(coast_settings());
  coast.order("busy 1m band=4mhz");
  for (const char* rest : {"1 band=4mhz", "2 band=8mhz", "3 band=mf", "4 band=8mhz"})
    coast.order(std::string("send test to=23500000") + rest);
  coast.pass(2min);
  std::string order;
  for (std::size_t i = 0; i < 4; ++i) order += coast.sent_call(i).to->text().back();
  EXPECT_EQ(order, "2341");
}

TEST(ChannelAccess, AlertWaitsOneSecondOnVhfAndTenOnMfAtMost) {
  for (const auto& [band, wait_s] : {std::pair("vhf", 1.0), std::pair("mf", 10.0)}) {
    Rig ship(ship_settings());
    ship.order(std::string("band ") + band);
    ship.order("busy 1h");
    ship.order("distress");
    ship.pass(1min);
    EXPECT_EQ(ship.sent_at(0), wait_s);
  }
}

TEST(ChannelAccess, AnswerThatWouldBeLateIsDropped) {
  Rig coast(coast_settings());
  coast.hear("test from=235448000 to=002320001");
  coast.order("busy 5m");
  coast.pass(1h);
  EXPECT_EQ(coast.sent(), Lines{});
  EXPECT_EQ(coast.of(EventKind::warning).size(), 1U);
}

TEST(OwnPosition, GoesStaleOnAShipAfter23AndAHalfHours) {
  Rig ship(ship_settings());
  ship.pass(23h + 29min);
  EXPECT_EQ(ship.of(EventKind::warning).at(0).time, kNoon + 4h);
  for (int i = 0; i < 2; ++i) {
    ship.hear("position-request from=002320001 to=235448000");
    ship.pass(1min);
  }
  EXPECT_TRUE(ship.sent_call(0).position.known());
  EXPECT_TRUE(ship.sent_call(1).position.unknown());
  EXPECT_TRUE(ship.sent_call(1).position_time.unknown());
  EXPECT_EQ(ship.of(EventKind::warning).size(), 2U);
}

TEST(OwnPosition, StaleFixDoesNotReplaceAGoodOne) {
  Rig ship(ship_settings());
  ship.station.take_fix({10, 10}, kNoon - 24h);
  ship.order("distress");
  ship.pass(0s);
  EXPECT_EQ(ship.sent_call(0).position->word(), "50:27N,3:31W");
}

TEST(OwnPosition, NeverGoesStaleAshore) {
  Rig coast(coast_settings());
  coast.pass(100h);
  coast.hear("position-request from=235448000 to=002320001");
  coast.pass(1min);
  EXPECT_EQ(coast.sent_call(0).position, (Position{50, -5}));
}

}  // namespace
}  // namespace dsc::station
