#!/usr/bin/env bash
# usage: pipeline_bench.sh [MINUTES]
# CPU time of `dsc-demod | dsc-dec` on an hour of 48 kHz audio, beside minimodem, which only demodulates at one
# fixed frequency, and beside reading the file. Needs sox, jq, minimodem and GNU time.
# shellcheck source=bench/recordings.sh
source "$(dirname "$0")/recordings.sh"
minutes=${1:-60}
declare -A tones=([hf]="-M 1615 -S 1785 100" [vhf]="-M 1300 -S 2100 1200")

echo "| Audio | Command | CPU seconds | Times faster than minimodem | Calls of $((2 * minutes)) |"
echo "|---|---|---|---|---|"
for band in hf vhf; do
  make_recording $band "$minutes" audio.wav
  RUNS=1 measure "minimodem --rx -q -f audio.wav --binary-raw 10 --startbits 0 --stopbits 0 ${tones[$band]}"
  modem_s=$cpu_s
  echo "| $band | minimodem | $cpu_s | 1 | |"
  for choice in $band auto; do
    measure "dsc-demod --band $choice audio.wav | dsc-dec"
    echo "| $band | dsc-demod --band $choice, dsc-dec | $cpu_s | $(ratio "$modem_s" "$cpu_s") | $(count_ok <out) |"
  done
  measure "cat audio.wav >/dev/null"
  echo "| $band | cat | $cpu_s | | |"
done
