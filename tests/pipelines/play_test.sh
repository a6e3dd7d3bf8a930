#!/bin/bash
# dsc-mod --play through PortAudio, on a virtual sound card.
# shellcheck source=tests/pipelines/harness.sh
source "$(dirname "$0")/harness.sh"
# shellcheck source=tests/pipelines/virtual_device.sh
source "$project/tests/pipelines/virtual_device.sh"
needs arecord
start_virtual_device

dsc-enc test from=235448000 to=002320001 >test.txt
dsc-enc distress from=235448000 nature=fire >alert.txt
dsc-enc distress from=235449000 nature=flooding >allowed.txt
dsc-sim --ber 0 alert.txt >alert.bits

expect_contains "devices" cable "$(dsc-mod --list-devices)"
expect_failure 1 "nowhere" dsc-mod --play --device nowhere test.txt

arecord -q -D cable -t raw -f S16_LE -r 48000 >recorded.raw &
await "the recorder" test -s recorded.raw
kinds_heard() { dsc-demod -f s16le -r 48000 recorded.raw 2>/dev/null | dsc-dec --ok-only | grep -o '"kind":"[a-z]*"\|"nature":"[a-z]*"' | xargs; }
has_heard() { [[ $(kinds_heard) == *"$1"* ]]; }

expect_failure 1 "--allow-distress" dsc-mod --play --device cable alert.bits
# With no gap, the end of a call is still in the card's buffer when the input ends.
expect_failure 1 "alert.txt:1: not played" dsc-mod --play --gap 0 alert.txt test.txt
expect_equal "messages" "" "$(dsc-mod --play --gap 0 --allow-distress allowed.txt 2>&1)"
await "the last call" has_heard flooding
expect_equal "calls heard" "kind:test kind:distress nature:flooding" "$(kinds_heard)"

timeout 60 dsc-mod --play --alarm distress --duration 600 2>vanished.err &
player=$!
await "the alarm" virtual_device_has sink-inputs
stop_virtual_device
status=0
wait "$player" || status=$?
expect_equal "exit status when the card vanishes" 1 "$status"
expect_contains "message" "cannot play" "$(<vanished.err)"
