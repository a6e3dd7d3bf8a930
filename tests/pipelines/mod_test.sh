#!/bin/bash
# dsc-mod, judged by programs that are not ours.
# shellcheck source=tests/pipelines/harness.sh
source "$(dirname "$0")/harness.sh"
needs minimodem sox soxi

dsc-enc test from=235448000 to=002320001 >call.txt
dsc-enc distress band=hf from=235448000 nature=fire position=50:27.649N,3:31.538W time=12:34 >alert.txt

# The phasing sequence starts 125 111, and M.493 table A1-1 gives their bits.
bits=$(dsc-sim --ber 0 call.txt | grep -o '[01]\{20,\}')
expect_contains "phasing" 0101010101010101010110111110011111011001 "$bits"
for mode in "vhf 1200 1300 2100 48000" "vhf 1200 1300 2100 24000" "hf 100 1615 1785 8000"; do
  read -r band baud mark space rate <<<"$mode"
  dsc-mod --band "$band" -r "$rate" -o heard.wav call.txt
  heard=$(minimodem --rx -q -f heard.wav -M "$mark" -S "$space" --startbits 0 --stopbits 0 --binary-raw 10 "$baud" | tr -d '\n')
  expect_contains "bits that minimodem reads from $mode" "${bits:20:610}" "$heard"
done

samples() { dsc-mod -r 8000 --gap 0 -f u8 "$@" | wc -c; }
fade=16
expect_equal "an alert of 7.2 s and its expansion" $((9 * 8000 + fade)) "$(samples alert.txt)"
expect_equal "an attempt" $((378 * 800 + fade)) "$(samples --attempt alert.txt)"
expect_equal "a bit line" $((3 * 80 + fade)) "$(echo band=hf 101 | samples --attempt --dots 50)"
expect_equal "lead and gaps" $((800 + 2 * (80 + fade + 4000))) "$(printf '1\n0\n' | dsc-mod --band hf -r 8000 --gap 0.5 -f u8 | wc -c)"
expect_equal "an alarm line" "$(samples --alarm urgency)" "$(echo alarm=urgency | samples)"

dsc-mod -f s16le call.txt >call.raw
dsc-mod -o call.wav call.txt
dsc-mod -o call.flac call.txt
dsc-mod call.txt | cat >piped.wav
dsc-mod --to flac call.txt | cat >piped.flac
dsc-mod call.txt | cmp - piped.wav
for file in call.wav call.flac piped.wav piped.flac; do
  sox -V1 "$file" -t s16 -L - | cmp - call.raw || fail "$file holds other samples"
done
for file in call.wav call.flac; do expect_equal "length of $file" $(($(wc -c <call.raw) / 2)) "$(soxi -s "$file")"; done
for format in s24le s32le f32le; do
  dsc-mod -f "$format" --level -20 -o level.wav call.txt
  expect_contains "peak of $format" "Maximum amplitude:     0.10" "$(sox level.wav -n vol 1.01 stat 2>&1)"
done
dsc-mod -f u8 -o coarse.wav call.txt
expect_contains "error of 8 bits" "RMS     amplitude:     0.00" "$(sox -m -v 1 coarse.wav -v -1 call.wav -n stat 2>&1)"
dsc-mod -o empty.flac </dev/null
expect_equal "an empty FLAC file" 48000 "$(soxi -r empty.flac)"

dsc-mod --iq -o iq.wav call.txt
dsc-mod -o iq.cs16 call.txt
expect_equal "I/Q channels" 2 "$(soxi -c iq.wav)"
sox iq.wav -t s16 -L - | cmp - iq.cs16

# Neither rounding nor a filter's leak may put a clean call on a second frequency.
for format in cu8 cs16; do
  heard=$(dsc-mod --band hf -f "$format" --offset 7500 call.txt | dsc-demod -f "$format" -r 48000 --center 2180000)
  expect_equal "frequencies heard in $format" rf_khz=2187.5 "$(grep -o 'rf_khz=[^ ]*' <<<"$heard")"
done

# A call and its gap come out while the pipe is still open.
mkfifo lines
dsc-mod -f s16le <lines | head -c "$(wc -c <call.raw)" >live.raw &
exec 3>lines
cat call.txt >&3
for _ in $(seq 600); do cmp -s live.raw call.raw || sleep 0.1; done
cmp live.raw call.raw
exec 3>&-
wait

{ echo 125 999; cat call.txt; } >mixed.txt
expect_failure 1 "mixed.txt:1: '999' is not a symbol" dsc-mod -o mixed.wav mixed.txt
cmp mixed.wav call.wav
expect_failure 1 "dsc-enc" dsc-mod -o mixed.wav <<<"test from=235448000 to=002320001"
cmp mixed.wav call.wav
expect_failure 1 "needs a rate above 12600" dsc-mod --iq -r 8000 call.txt
for format in wav flac; do expect_failure 1 "No space left" dsc-mod --to "$format" -o /dev/full call.txt; done
expect_failure 2 "cannot write .mp3" dsc-mod -o call.mp3 call.txt
expect_failure 2 "FLAC holds only" dsc-mod -f f32le -o call.flac call.txt
expect_failure 2 "multiples of 10" dsc-mod -r 96001 -o call.flac call.txt
with_memory_limit 60 dsc-mod --alarm urgency-ack --duration 1 --gap 0 -r 8000000 -f f64le | head -c 1 >first.raw || true
test -s first.raw || fail "an alarm at a high rate needs too much memory"
expect_failure 2 "--offset is for --iq" dsc-mod --offset 100 call.txt
