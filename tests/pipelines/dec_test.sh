#!/usr/bin/env bash
# shellcheck source=tests/pipelines/harness.sh
source "$(dirname "$0")/harness.sh"

alert="distress from=235448000 nature=fire position=50:27.649N,3:31.538W time=12:34"
echo "$alert" | dsc-enc >alert.sym
echo "$alert" | dsc-enc --bits >alert.bits
summary() { jq -c '[.status, .from, .position.lat]'; }
whole='["ok","235448000",50.460817]'

expect_equal "symbols" "$whole" "$(dsc-dec alert.sym | summary)"
expect_equal "bits" "$whole" "$(dsc-dec alert.bits | summary)"
expect_equal "bits cut anywhere" "$whole" "$(fold -w 13 alert.bits | dsc-dec | summary)"
expect_equal "bits in one endless line" "$whole" \
  "$({ head -c 3000001 /dev/zero | tr '\0' 1 && cut -d' ' -f2 alert.bits; } | dsc-dec | summary)"

dsc-mod -r 8000 alert.sym | dsc-sim --band vhf --ebn0 8 >alert.wav
for form in "" --hard --bits; do
  expect_equal "dsc-demod $form" "$whole" "$(dsc-demod $form alert.wav | dsc-dec | summary)"
done

# Slots 20 and 25 are the two copies of a symbol of the sender's identity.
lose_symbol() { awk '{ for (first = 1; $first ~ /=/; ++first); $(first + 20) = $(first + 25) = "?"; print }'; }
lost='["damaged",null,50.460817]'
expect_equal "a lost symbol" "$lost" "$(lose_symbol <alert.sym | dsc-dec | summary)"
expect_equal "an edit overrules soft=" "$lost" "$(dsc-demod alert.wav | lose_symbol | dsc-dec | summary)"
expect_equal "--ok-only" "" "$(lose_symbol <alert.sym | dsc-dec --ok-only)"
expect_equal "--max-risk" damaged "$(dsc-demod alert.wav | dsc-dec --max-risk 0 | jq -r .status)"

# Five alerts, each without a different symbol.
for index in 2 3 4 5 6; do
  awk -v dx=$((14 + 2 * index)) '{ $dx = $(dx + 5) = "?"; print }' alert.sym
done >attempt.sym
expect_equal "an attempt" '["damaged",null] ["ok",2]' \
  "$(dsc-dec attempt.sym | head -2 | jq -c '[.status, .heard.combined]' | paste -sd' ')"

{ echo "120 120 banana" && cat alert.sym; } >mixed.sym
expect_failure 1 "mixed.sym:1:" dsc-dec mixed.sym
expect_equal "the line after a bad one" "$whole" "$(summary <failure.out)"
expect_failure 1 dsc-demod dsc-dec alert.wav
expect_failure 1 dsc-enc dsc-dec <<<"$alert"
expect_failure 1 "newer dsc-demod" dsc-dec <<<"125 111 soft=2:A"
expect_failure 2 --max-risk dsc-dec --max-risk 2

# A call in bare bits comes out while the pipe is still open.
mkfifo live.in live.out
dsc-dec <live.in >live.out &
exec 3>live.in 4<live.out
dsc-enc --bits test from=235448000 to=002320001 | cut -d' ' -f2 >&3
read -r -t 60 -u 4 record || fail "no record while the pipe was open"
expect_contains "the live record" '"status":"ok"' "$record"
dsc-enc --bits test from=235448000 to=002320002 | cut -d' ' -f2 | tr -d '\n' >&3
read -r -t 60 -u 4 record || fail "no record from a line that has not ended"
expect_contains "the record from that line" '"to":"002320002"' "$record"
