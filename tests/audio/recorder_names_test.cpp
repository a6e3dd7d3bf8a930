#include "audio/recorder_names.hpp"

#include <gtest/gtest.h>

namespace dsc {
namespace {

TEST(RecorderNames, GiveTimeZoneFrequencyAndKind) {
  using enum Stamp::Zone;
  struct Case {
    const char* name;
    Stamp::Zone zone;
    std::optional<double> tuned_hz;
    std::optional<bool> iq;
    const char* time = "2026-07-12T07:14:56";
  };
  for (const Case& each : std::initializer_list<Case>{
           {"20200101_000000/DSC_20260712_071456_156525000.mp3", unstated, 156525000},
           {"gqrx_20260712_071456_156525000.wav", utc, 156525000},
           {"20260712T071456Z_2187500_jnb_iq.wav", utc, 2187500, true},
           {"north 20260712T071456Z_8412800_usb (copy).wav", utc, 8412800},
           {"SND.kiwi.example_2026-07-12T07_14_56Z_8412.80_usb.wav", utc, 8412800},
           {"rec_2026-07-12T07_14_56_310.wav", utc, {}, {}, "2026-07-12T07:14:56.310"},
           {"rec.2026-07-12T07_14_56_310.sdriq", utc, {}, {}, "2026-07-12T07:14:56.310"},
           {"audio_2185800Hz_07-14-56_12-07-2026.wav", local, 2185800, false},
           {"baseband_156525000Hz_07-14-56_12-07-2026.wav", local, 156525000, true},
           {"SDRSharp_20260712_071456Z_156525000Hz_IQ.wav", utc, 156525000, true},
           {"HDSDR_20260712_071456Z_2187kHz_RF.wav", utc, 2187000, true},
           {"HDSDR_20260712_071456Z_2187kHz_AF.wav", utc, 2187000, false},
           {"SDRuno_20260712_071456Z_8414kHz.wav", utc, 8414000},
           {"SDRUno_20260712_071456_8412800Hz.wav", local, 8412800},
           {"SDRconnect_IQ_20260712_071456_8414500HZ.wav", unstated, 8414500, true},
           {"12-Jul-2026 071456.798 156.525MHz.wav", local, 156525000, {}, "2026-07-12T07:14:56.798"},
           {"2026-07-12 07.14.56_48000.flac", unstated},
           {"20260712T071456.060Z_2187.5kHz_hf.wav", utc, 2187500, {}, "2026-07-12T07:14:56.060"},
       }) {
    SCOPED_TRACE(each.name);
    const RecorderName name = parse_recorder_name(each.name);
    EXPECT_EQ(name.start, (Stamp{parse_utc(each.time), each.zone}));
    EXPECT_NEAR(name.tuned_hz.value_or(0), each.tuned_hz.value_or(0), 0.001);
    EXPECT_EQ(name.iq, each.iq);
  }
}

TEST(RecorderNames, GqrxIqGivesItsFormatAndRate) {
  const RecorderName name = parse_recorder_name("gqrx_20260712_071456_156500000_1800000_fc.raw");
  EXPECT_EQ(name.rate, 1800000);
  EXPECT_EQ(name.tuned_hz, 156500000);
  EXPECT_EQ(name.format.value_or(RawFormat{}).sample, parse_raw_format("f32le").sample);
}

TEST(RecorderNames, OtherFiguresAreNoTime) {
  for (const char* name : {"call.wav", "20260712.wav", "20261312_071456.wav", "235448000_002320001.wav",
                           "920260712_071456.wav", "20260712_0714567.wav", "20260712_2187.wav",
                           "20260712_0518khz.wav", "20260712_1700.wav", "2026-07-12_07-14-99.wav", ""}) {
    EXPECT_FALSE(parse_recorder_name(name).start) << name;
  }
}

}  // namespace
}  // namespace dsc
