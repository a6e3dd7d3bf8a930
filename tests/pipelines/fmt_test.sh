#!/usr/bin/env bash
# dsc-fmt: text, filters, repeats, names, range and bearing, and --exec.
# shellcheck source=tests/pipelines/harness.sh
source "$(dirname "$0")/harness.sh"
# shellcheck source=tests/pipelines/fmt_calls.sh
source "$project/tests/pipelines/fmt_calls.sh"

{
  records "$alert" | heard 2026-07-12T07:14:48.310Z
  records "$test_call" | heard 2026-07-12T08:00:00Z 8414.5
  records "$relay" | heard 2026-07-13T00:00:00Z 2187.5
  records "$warning"
} >calls.jsonl

expect_equal "text" "\
2026-07-12 07:14:48  VHF      DISTRESS            235448000 GB > all ships     fire or explosion, 50°27.649'N 003°31.538'W at 12:34
2026-07-12 08:00:00  8414.5   test                235448000 GB > 002320001 GB
2026-07-13 00:00:00  2187.5   DISTRESS-RELAY      002320001 GB > area          casualty 235448000, sinking, 55°N-51°N 001°W-005°E, 53°10'N 002°05'E at 09:05
-                    VHF      all-ships           002320001 GB > all ships     URGENCY, FM voice, channel 67" "$(dsc-fmt calls.jsonl)"
expect_contains "damage" "235448000 GB > all ships     DAMAGED, fire" "$(records "$alert" | damaged | dsc-fmt)"
expect_contains "block" "From            235448000 (ship, United Kingdom" "$(dsc-fmt -v calls.jsonl)"
expect_equal "call text" "$(jq -c .symbols calls.jsonl)" "$(dsc-fmt --to call calls.jsonl | dsc-enc | dsc-dec | jq -c .symbols)"

# Colour is for terminals alone.
on_terminal() { script -qec "$1" /dev/null </dev/null; }
if script --version 2>/dev/null | grep -q util-linux; then
  expect_contains "colour" $'\e[1;31m2026' "$(on_terminal 'NO_COLOR= TERM=xterm dsc-fmt calls.jsonl')"
  [[ $(on_terminal 'NO_COLOR=1 TERM=xterm dsc-fmt calls.jsonl') != *$'\e'* ]] || fail "NO_COLOR was not honoured"
fi
for flag in -q -v; do
  text=$(records "$alert" | jq -c '.heard.station = "a\u001b[2Jb\nc"' | dsc-fmt $flag)
  [[ $text != *$'\e'* && $text != *$'b\nc'* ]] || fail "a control character reached the terminal"
done

# Other types and keys.
other='{"type":"buoy","mmsi":"992351000","position":{"lat":1.50,"lon":2},"big":123456789012345678901,"to":7}'
expect_equal "json" "$other" "$(dsc-fmt --to json <<<"$other")"
expect_contains "another type" "buoy                992351000 GB" "$(dsc-fmt <<<"$other")"
expect_equal "a type in capitals" "$(records "$alert" | dsc-fmt)" "$(records "$alert" | jq -c '.type = "DSC "' | dsc-fmt)"
expect_equal "a new key" '[1]' "$(records "$alert" | jq -c '.mine = [1]' | dsc-fmt --to json --position 0,0 | jq -c .mine)"
expect_contains "damage in capitals" DAMAGED, "$(dsc-fmt <<<'{"type":"buoy","status":"Damaged","a":1}')"
expect_contains "symbols that fail their check" DAMAGED "$(dsc-fmt <<<'{"symbols":[121,121,92,44,3,80,75,127,0]}')"

kinds() { dsc-fmt --to json "$@" calls.jsonl | jq -r .kind | xargs; }
expect_equal "--mmsi" "distress test distress-relay" "$(kinds --mmsi '235 448 000')"
expect_equal "--kind" "distress test" "$(kinds --kind Test,distress)"
expect_equal "--category" "distress distress-relay all-ships" "$(kinds --category distress --category urgency)"
expect_equal "two filters" "distress-relay" "$(kinds --category distress --mmsi 002320001)"
expect_equal "--type" "" "$(kinds --type navtex)"
expect_equal "times" "test" "$(kinds --since 2026-07-12T09:00+01:00 --until 2026-07-13 2>notes.txt)"
expect_contains "untimed" "left out 1 record with no time" "$(<notes.txt)"
expect_equal "--ok-only" "" "$(damaged <calls.jsonl | dsc-fmt --ok-only)"
expect_failure 2 "zeros" dsc-fmt --mmsi 2320001 calls.jsonl
expect_failure 2 "--until must be later" dsc-fmt --since 2026-07-12 --until 2026-07-12 calls.jsonl

# One degree along a meridian is sixty miles.
expect_equal "range and bearing" "60 180" "$(dsc-fmt --to json --kind distress-relay --position '54 10N 2 05E' calls.jsonl |
  jq -r '"\(.range_nm | round) \(.bearing_deg)"')"

# Repeats.
records "$alert" >alert.jsonl
for time in 00:00 00:07 00:59 04:00; do heard "2026-07-12T07:${time}Z" <alert.jsonl; done >repeats.jsonl
records "${alert/fire/sinking}" | heard 2026-07-12T07:04:01Z >>repeats.jsonl
minutes() { dsc-fmt "$@" repeats.jsonl | cut -c15-19 | xargs; }
expect_equal "--collapse" "00:00 04:00 04:01" "$(minutes --collapse)"
expect_equal "--repeat-window" "00:00 04:01" "$(minutes --repeat-window 300)"
expect_equal "untimed repeats" 3 "$(records "$alert" "$alert" "$warning" "$alert" | dsc-fmt --collapse | wc -l)"
expect_equal "lost senders" 2 "$(cat alert.jsonl alert.jsonl | damaged | jq -c '.from = null' | dsc-fmt --collapse | wc -l)"

# Names, as a spreadsheet saves them.
printf 'Our stations;\r\n\r\nName;MMSI\r\nS\xf8 Pink;235 448 000\r\nShetland;2320001\r\n' >names.csv
expect_failure 1 "names.csv:5: '2320001'" dsc-fmt --names names.csv --kind test calls.jsonl
expect_contains "a name" "from Sø Pink" "$(<failure.out)"
expect_contains "a code page" "names.csv:4: " "$(grep Windows-1252 failure.err)"
expect_contains "a name that a record already has" "from Pink" "$(jq -c '.from_name = "Pink"' alert.jsonl | dsc-fmt)"
expect_failure 1 "no stations found" dsc-fmt --names calls.jsonl calls.jsonl

# The record reaches a command only on its standard input, and what the command prints is not data.
# shellcheck disable=SC2016
jq -c '.heard.station = "$(touch injected)"' calls.jsonl >odd.jsonl
dsc-fmt --to json --exec 'cat >>seen.jsonl; echo noise' odd.jsonl >out.jsonl 2>/dev/null
cmp odd.jsonl seen.jsonl
cmp odd.jsonl out.jsonl
[[ ! -e injected ]] || fail "a record was run as a command"
expect_failure 1 "exited with status 3" dsc-fmt --exec 'exit 3' calls.jsonl
expect_equal "calls after a failed command" 4 "$(wc -l <failure.out)"

# A command that is still running holds no call back: this one ends only when the last has been printed.
timeout 60 dsc-fmt --exec 'until grep -q URGENCY live.txt; do sleep 0.05; done' calls.jsonl >live.txt

# Bad input loses nothing else.
expect_failure 1 "bad.jsonl:2:" dsc-fmt "$(sed '1a {"kind":' calls.jsonl >bad.jsonl && echo bad.jsonl)"
expect_equal "lines after a bad one" 4 "$(wc -l <failure.out)"
dsc-enc <<<"$alert" >symbols.txt
expect_failure 1 "dsc-dec is missing" dsc-fmt symbols.txt
dsc-fmt -o calls.CSV calls.jsonl
expect_equal "the format that -o names" "$(dsc-fmt --to csv calls.jsonl)" "$(<calls.CSV)"
echo good >report.html
expect_failure 1 "absent.jsonl" dsc-fmt --to html -o report.html absent.jsonl
expect_equal "the earlier report" good "$(<report.html)"
[[ ! -w /dev/full ]] || expect_failure 1 "No space left" dsc-fmt -o /dev/full calls.jsonl
