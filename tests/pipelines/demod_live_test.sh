#!/usr/bin/env bash
# dsc-demod on a pipe that stays open, and on a virtual sound card through arecord and PortAudio.
# shellcheck source=tests/pipelines/harness.sh
source "$(dirname "$0")/harness.sh"
# shellcheck source=tests/pipelines/demod_support.sh
source "$project/tests/pipelines/demod_support.sh"
# shellcheck source=tests/pipelines/virtual_device.sh
source "$project/tests/pipelines/virtual_device.sh"
needs jq arecord aplay

ships_in() { dsc-dec "$1" | jq -rs 'map(select(.status == "ok").from[8:]) | join(" ")'; }

# expect_end PID STATUS
expect_end() {
  local status=0
  wait "$1" || status=$?
  expect_equal "exit status" "$2" "$status"
}

# A squelched source stops dead at the end of each call.
mkfifo pipe
dsc-demod -f s16le -r 24000 <pipe >squelched &
watcher=$!
exec 3>pipe
calls vhf 1 1 | dsc-mod -f s16le -r 24000 --gap 0 >&3
await "a VHF call with nothing after it" has_lines 1 squelched
calls hf 2 2 | dsc-mod -f s16le -r 24000 --gap 0 >&3
await "an MF/HF call with nothing after it" has_lines 2 squelched

# A signal lets out a call that is still in the pipe.
kill -STOP $watcher
calls vhf 3 3 | dsc-mod -f s16le -r 24000 --gap 0 >&3
kill -TERM $watcher
kill -CONT $watcher
expect_end $watcher 143
exec 3>&-
expect_equal "calls from the squelched source" "1 2 3" "$(ships_in squelched)"

# send_half_a_call: in real time, and then nothing, until it has been reported.
send_half_a_call() {
  local piece
  for piece in piece.*; do cat "$piece" >&3 && sleep 0.2; done
  sleep 2.5
  has_lines 1 broken
}
calls hf 5 5 | dsc-mod -f s16le -r 8000 --dots 20 -o whole.raw
head -c 64000 whole.raw | split -b 3200 - piece.
dsc-demod -f s16le -r 8000 <pipe >broken &
exec 3>pipe
await "a call that the squelch cut off" send_half_a_call
exec 3>&-
expect_end $! 0
expect_contains "its record" '"status":"damaged"' "$(dsc-dec broken)"

start_virtual_device
expect_contains --list-devices cable "$(dsc-demod --list-devices 2>noise)"
expect_equal "ALSA's probing" "" "$(<noise)"
expect_failure 1 "--list-devices" dsc-demod --device no-such-card

calls vhf 4 4 | dsc-mod --gap 0.3 -o call.wav

# play_until_heard FILE: a loaded machine may break up the audio, or deliver it too unevenly to look live.
play_until_heard() {
  local began
  began=$(date +%s.%N)
  aplay -q -D cable call.wav
  dsc-dec "$1" | jq -es --argjson began "$began" 'map(select(.status == "ok" and .heard.time_source == "clock").heard.time |
    (.[:19] + "Z" | fromdate) + (.[19:23] | "0" + . | tonumber)) | any(. > $began - 5 and . < now)' >/dev/null
}

arecord -q -D cable -f S16_LE -r 48000 >pipe &
recorder=$!
dsc-demod <pipe >recorded &
watcher=$!
await "a call through arecord, with clock time" play_until_heard recorded
kill $recorder
expect_end $watcher 0

dsc-demod --device cable >captured 2>messages &
watcher=$!
await "a call through PortAudio, with clock time" play_until_heard captured
kill -TERM $watcher
expect_end $watcher 143

# While its output is blocked dsc-demod falls behind the card, which at this rate takes under three seconds.
overrun() {
  yes '' | dd of=pipe oflag=nonblock bs=4096 iflag=fullblock 2>/dev/null || true
  aplay -q -D cable call.wav
  sleep 3.5
  dd if=pipe iflag=nonblock of=/dev/null 2>/dev/null || true
  sleep 0.5
  grep -q "overrun: some audio was lost (1 so far)" messages
}
exec 3<>pipe
dsc-demod --device cable --band vhf -r 384000 >pipe 2>messages &
watcher=$!
await "an overrun" overrun
cat <&3 >after &
await "a call after the overrun" play_until_heard after
kill -TERM $watcher $!
expect_end $watcher 143
exec 3>&-

dsc-demod --device cab >captured 2>messages &
watcher=$!
await "a call before the card is unplugged" play_until_heard captured
stop_virtual_device
expect_end $watcher 1
expect_contains "the message" "vanished" "$(<messages)"
expect_equal "lines of PortAudio's own" "" "$(grep -v '^dsc-demod: ' messages)"
