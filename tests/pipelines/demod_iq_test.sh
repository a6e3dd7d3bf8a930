#!/usr/bin/env bash
# dsc-demod finds calls in each kind of I/Q recording, on the right radio frequency.
# shellcheck source=tests/pipelines/harness.sh
source "$(dirname "$0")/harness.sh"
# shellcheck source=tests/pipelines/demod_support.sh
source "$project/tests/pipelines/demod_support.sh"
needs sox jq tar

where='"\(.from[8:])@\(.heard.rf_khz)"'

# Channel 70, with the tuner 4 kHz off.
for format in cu8 cs16 cf32; do
  calls vhf 1 1 | dsc-mod --gap 0.1 -f $format -r 240000 --offset 29000 >vhf.$format
  expect_equal $format 1@156525 "$(heard "$where" -r 240000 --center 156.5M vhf.$format)"
done
cp vhf.cf32 gqrx_20260712_071456_156500000_240000_fc.raw
expect_equal GQRX "1@156525" "$(heard "$where" gqrx_*.raw)"
expect_failure 1 "no DSC channel" dsc-demod -r 240000 --center 100M vhf.cu8

mkdir sigmf
cp vhf.cs16 sigmf/a.sigmf-data
jq -n '{global: {"core:datatype": "ci16_le", "core:sample_rate": 240000, "core:version": "1.2.5"}, annotations: [],
  captures: [{"core:sample_start": 0, "core:frequency": 156500000, "core:datetime": "2026-07-12T07:14:56Z"}]}' >sigmf/a.sigmf-meta
tar -cf a.sigmf sigmf/a.sigmf-data sigmf/a.sigmf-meta
for input in sigmf sigmf/a.sigmf-meta sigmf/a.sigmf-data a.sigmf; do
  expect_equal "$input" "156525 2026-07-12T07:14:56" "$(heard '.heard | "\(.rf_khz) \(.time[:19])"' $input)"
done
jq '.captures = [{"core:sample_start": 0, "core:frequency": 100000000}, .captures[0] + {"core:sample_start": 1000}]' \
  sigmf/a.sigmf-meta >scan.sigmf-meta
cp vhf.cs16 scan.sigmf-data
expect_failure 1 "no DSC channel" dsc-demod scan.sigmf-meta
expect_contains "a capture after one with no DSC channel" rf_khz=156525 "$(<failure.out)"

# Three calls at once on MF, two of them on neighbouring channels.
calls hf 1 1 | dsc-mod --iq -r 24000 --offset 4500 -o 1.wav
calls hf 2 2 | dsc-mod --iq -r 24000 --offset 6500 -o 2.wav
calls hf 3 3 | dsc-mod --iq -r 24000 --offset -6000 -o 3.wav
expect_equal "no image of a noiseless call" "1@2187.5" "$(heard "$where" --iq --center 2183k < <(calls hf 1 1 | dsc-mod --iq --offset 4500))"
sox -m 1.wav 2.wav 3.wav mf.wav
expect_equal "all channels" "1@2187.5 2@2189.5 3@2177" "$(heard "$where" --iq --center 2183000 mf.wav | xargs -n1 | sort | xargs)"
expect_equal "--khz" "3@2177" "$(heard "$where" --iq --center 2183k --khz 2177 mf.wav)"
cp mf.wav 20260712T071456Z_2183000_iq.wav
expect_equal KiwiSDR "1@2187.5" "$(heard "$where" --khz 2187.5 20260712T071456Z_2183000_iq.wav)"

# With no centre frequency, the signal is around 0 Hz.
for band in hf vhf; do
  calls $band 5 5 | dsc-mod --iq -o zero.wav
  expect_equal "$band at 0 Hz" 5@null "$(heard "$where" --iq zero.wav)"
  expect_contains "$band I/Q taken for audio" "add --iq" "$(dsc-demod zero.wav 2>&1 >/dev/null)"
done
expect_failure 1 "two channels" dsc-demod --iq < <(calls vhf 1 1 | dsc-mod)
expect_failure 2 "radio frequency" dsc-demod --iq --center 2187.5 mf.wav
