#!/usr/bin/env bash
# What dsc-fmt writes for other programs, against values worked out from each format's description.
# shellcheck source=tests/pipelines/harness.sh
source "$(dirname "$0")/harness.sh"
# shellcheck source=tests/pipelines/fmt_calls.sh
source "$project/tests/pipelines/fmt_calls.sh"
needs xmllint

as() { records "${@:2}" | dsc-fmt --to "$1"; }

expect_equal "NMEA alert" \
  "$(sentence CDDSC,12,2354480000,12,00,00,1502700331,1234,,,S,E CDDSE,1,1,A,2354480000,00,64905380)" "$(as nmea "$alert")"
expect_equal "NMEA area relay" "$(sentence CDDSC,02,1550010406,12,12,09,0531000205,0905,2354480000,05,S,)" "$(as nmea "$relay")"
expect_equal "NMEA test" "$(sentence CDDSC,20,2354480000,08,18,26,,,,,R,)" "$(as nmea "$test_call")"
expect_equal "NMEA channel" "$(sentence CDDSC,16,0023200010,10,00,26,900067900067,,,,S,)" "$(as nmea "$warning")"
expect_equal "NMEA without a position" "$(sentence CDDSC,12,2354480000,12,10,00,9999999999,8888,,,S,)" \
  "$(as nmea 'distress from=235448000 nature=man-overboard')"
expect_contains "NMEA of an edited record" ",2354480000,12,05," "$(records "$alert" | jq -c '.nature = "sinking"' | dsc-fmt --to nmea)"
expect_contains "NMEA of a reply with the prefix 55" ",21,26,1502700331,1234," \
  "$(received 120 120 0 23 20 0 10 108 23 54 48 0 0 121 126 55 15 2 70 3 31 12 34 122 | dsc-fmt --to nmea)"
as nmea "$alert station_name=ABCDEFGHIJ speed_kn=5 course_deg=90 persons=4" >long.nmea
expect_equal "a long expansion" "2,1 2,2" "$(grep DSE long.nmea | cut -d, -f2,3 | xargs)"
! grep -qE '^.{82}' long.nmea || fail "a sentence is over 82 characters"

# 50.460817 and -3.525633 degrees in units of 1e-7; 12:34 and 07:14:48.310 in 0.1 ms; day 20646.
none=ff,ff,ff,ff,ff,ff
expect_equal "PGN 129808" "2026-07-12T07:14:48.310Z,4,129808,0,255,73,70,70,17,36,30,00,00,64,64,$none,$none,02,01,\
aa,b5,13,1e,f6,07,e6,fd,80,13,f7,1a,ff,ff,ff,ff,ff,7f,fd,39,30,30,30,37,30,$none,9c,c2,8c,0f,a6,50,ff,ff,\
64,0a,01,36,34,39,30,35,33,38,30" "$(records "$alert" | heard 2026-07-12T07:14:48.310Z | dsc-fmt --to n2k)"

expect_contains "a date that PGN 129808 cannot hold" ",00,00,00,00,ff,ff,ff,ff,64," \
  "$(records "$alert" | heard 1969-12-30T00:00:00Z | dsc-fmt --to n2k)"
records "$alert" | jq -c '.station_name = "A" * 130' >long-name.jsonl
expect_failure 1 "too long for an NMEA 2000" dsc-fmt --to n2k --exec 'cat >alarm.jsonl' long-name.jsonl
cmp long-name.jsonl alarm.jsonl

records "$test_call" | heard 2026-07-12T08:00:00Z 8414.5 >test.jsonl
expect_equal "YaDD" "2026-07-12 08:00:00;north;8414.5;SEL;COAST,002320001;SAF;SHIP,235448000;TEST;NOINF;--;--;REQ;ECC 113 OK" \
  "$(dsc-fmt --to yadd --station north test.jsonl)"
expect_equal "YaDDNet" "[a_b_];8414.5;SEL;002320001;SAF;235448000;TEST;NOINF;--;--;REQ;ECC 113 OK" \
  "$(dsc-fmt --to yaddnet --station 'a;b]' test.jsonl)"
expect_contains "YaDD area" ";AREA;AREA 55°N=>04° 001°W=>06°;DIS;COAST,002320001;DISTRESS RELAY;--;--;53.10°N 002.05°E;EOS;" "$(as yadd "$relay")"
expect_contains "YaDDNet degrees" $'50.27\xb0N 003.31\xb0W' "$(as yaddnet "$alert")"

records "$alert" | damaged >damaged.jsonl
for format in nmea n2k yaddnet voice gpx; do
  dsc-fmt -q --to $format damaged.jsonl >out.txt 2>err.txt
  expect_equal "a damaged call as $format" "$(dsc-fmt --to $format /dev/null)" "$(<out.txt)"
  expect_contains "the warning for $format" "damaged distress alert from 235448000" "$(<err.txt)"
done
expect_contains "distress of no known layout" "distress call of unknown kind from 235448000 is not in the output" \
  "$(received 116 116 112 23 54 48 0 0 126 127 | dsc-fmt -q --to nmea 2>&1)"
for format in call csv geojson html; do
  expect_contains "damage in $format" damaged "$(dsc-fmt --to $format damaged.jsonl | grep 235448000)"
done
expect_contains "damage in YaDD" " ERR" "$(dsc-fmt --to yadd damaged.jsonl)"

printf '235448000\t=HYPERLINK("x"),<b>&\n' >names.tsv
records "$alert" | dsc-fmt --to csv --names names.tsv >calls.csv
expect_contains "CSV header" "time,type,status,kind,category,from,from_name,from_country,to," "$(head -1 calls.csv)"
expect_contains "CSV row" ",dsc,ok,distress,distress,235448000,\"'=HYPERLINK(\"\"x\"\"),<b>&\",United Kingdom,,,,,fire,50.460817,-3.525633,12:34," "$(<calls.csv)"

expect_contains "the kind of another type" ",navtex,ok,ice-report," "$(dsc-fmt --to csv <<<'{"type":"navtex","kind":"ice-report"}')"

expect_equal "GeoJSON" '[[-3.525633,50.460817],[2.083333,53.166667],[[[-1,55],[-1,51],[5,51],[5,55],[-1,55]]]]' \
  "$(as geojson "$alert" "$test_call" "$relay" 2>/dev/null | jq -c '[.features[].geometry.coordinates]')"
expect_equal "GeoJSON across 180 degrees" '["MultiPolygon",[175,180],[-180,-175]]' \
  "$(as geojson "${relay/55N,1W,4,6/10S,175E,5,10}" | jq -c '.features[1].geometry | [.type, (.coordinates[][0] | map(.[0]) | unique)]')"
expect_equal "empty GeoJSON" '[]' "$(dsc-fmt --to geojson /dev/null | jq -c .features)"

records "$relay" | dsc-fmt --to gpx --names names.tsv >calls.gpx
expect_equal "GPX" '53.166667 distress-relay 235448000 =HYPERLINK("x"),<b>&' \
  "$(xmllint --xpath 'concat(//@lat, " ", //*[local-name()="name"])' calls.gpx)"

printf 'mmsi,name,call sign\n235448000,Sea Pink,MAB7\n002320001,Shetland Coastguard,\n' >names.csv
voice() { records "$1" | heard 2026-07-12T08:00:00Z "$2" | dsc-fmt --to voice --names names.csv "${@:3}"; }
mmsi='MMSI TWO THREE FIVE FOUR FOUR EIGHT ZERO ZERO ZERO'
expect_equal "MAYDAY" "\
After the distress alert from 235448000 Sea Pink, on 8291.0 kHz:
  235448000 says:
    MAYDAY, MAYDAY, MAYDAY
    THIS IS SEA PINK, SEA PINK, SEA PINK, CALL SIGN MIKE ALFA BRAVO SEVEN, $mmsi
    MAYDAY SEA PINK, CALL SIGN MIKE ALFA BRAVO SEVEN, $mmsi
    POSITION FIVE ZERO DEGREES TWO SEVEN DECIMAL SIX FIVE MINUTES NORTH, ZERO ZERO THREE DEGREES THREE ONE DECIMAL FIVE FOUR MINUTES WEST, AT ONE TWO THREE FOUR UTC
    FIRE OR EXPLOSION
    [help needed]
    [persons on board, and anything else useful]
    OVER" "$(voice "$alert band=hf" 8414.5 --own-mmsi 235448000)"
expect_contains "the answer" $'THIS IS SHETLAND COASTGUARD, MMSI ZERO ZERO TWO THREE TWO ZERO ZERO ZERO ONE\n    RECEIVED MAYDAY' \
  "$(voice "$alert" 156525 --own-mmsi 002320001)"
expect_contains "a relay" $'2182.0 kHz:\n  002320001 says:\n    MAYDAY RELAY, MAYDAY RELAY, MAYDAY RELAY\n    ALL STATIONS,' "$(voice "$relay" 2187.5)"
expect_contains "a cancel" "CANCEL MY DISTRESS ALERT OF ONE TWO THREE FOUR UTC" "$(voice "${alert/distress/distress-cancel}" 156525)"
expect_contains "urgency" $'channel 67:\n  002320001 says:\n    PAN PAN, PAN PAN, PAN PAN' "$(voice "$warning" 156525)"
expect_equal "a test" "" "$(voice "$test_call" 2187.5 -q)"
