#!/usr/bin/env bash
# dsc-fmt reads NMEA sentences and YaDD logs.
# shellcheck source=tests/pipelines/harness.sh
source "$(dirname "$0")/harness.sh"
# shellcheck source=tests/pipelines/fmt_calls.sh
source "$project/tests/pipelines/fmt_calls.sh"

fields() { dsc-fmt --to json "${@:2}" | jq -c "[$1]"; }

sentence CDDSC,12,2354480000,,05,00,3381214428,1800,,,S,E GPZDA,180001,12,07,2026,, CDDSE,1,1,A,2354480000,00,30001500,04,IONA >alert.nmea
expect_equal "an alert" '["ok","distress","235448000","sinking",-38.205,-144.469167,"18:00","IONA"]' \
  "$(fields '.status,.kind,.from,.nature,.position[],.position_time,.station_name' alert.nmea)"
expect_equal "through audio" "$(fields '.symbols,.position' alert.nmea)" \
  "$(dsc-fmt --to call alert.nmea | dsc-enc | dsc-mod | dsc-demod | dsc-dec | jq -c '[.symbols,.position]')"
expect_equal "lower case" "$(fields . alert.nmea)" "$(tr '[:upper:]' '[:lower:]' <alert.nmea | fields .)"
expect_equal "a self-cancel" '["distress-cancel","adrift"]' \
  "$(sentence CDDSC,12,2354480000,12,06,00,1502700331,0236,2354480000,,S, | fields .kind,.nature)"

sentence CDDSC,20,2354480000,00,21,26,1502700331,1902,,,B >reply.nmea
expect_equal "who was called" '["position-reply",null,null]' "$(fields .kind,.to,.symbols reply.nmea 2>err.txt)"
expect_contains "the advice" "--own-mmsi" "$(<err.txt)"
expect_equal "--own-mmsi" '["232001234"]' "$(fields .to --own-mmsi 232001234 reply.nmea)"
expect_equal "NMEA to NMEA" "$(sentence CDDSC,20,2354480000,00,21,26,1502700331,1902,,,B,)" "$(dsc-fmt --to nmea reply.nmea 2>/dev/null)"
expect_equal "empty fields stay empty" "$(sentence CDDSC,20,2354480000,,,,900072,,,,,)" \
  "$(sentence CDDSC,20,2354480000,,,,900072,,,,, | dsc-fmt --to nmea 2>/dev/null)"
expect_equal "an area that is none" "$(sentence CDDSC,02,,08,09,26,021820,,,,S,)" \
  "$(sentence CDDSC,02,9999999999,08,09,26,021820,,,,S,E | dsc-fmt --to nmea)"

# An expansion refines only the call that announced it.
expect_equal "another ship's expansion" '[-38.2]' \
  "$({ head -1 alert.nmea && sentence CDDSE,1,1,A,2354490000,00,30001500; } | fields .position.lat 2>/dev/null)"
sed -n '1p; 1s/1800/1801/p; 3p' alert.nmea >corrupt.nmea
expect_failure 1 "corrupt.nmea:2: the checksum" dsc-fmt --to json corrupt.nmea
expect_equal "the expansion of a corrupt call" -38.2 "$(jq .position.lat failure.out)"
sed '2s/ZDA/\x00/' alert.nmea >binary.nmea
expect_failure 1 "binary.nmea:2:" dsc-fmt --to json binary.nmea
expect_equal "the expansion after an unreadable line" -38.2 "$(jq .position.lat failure.out)"
expect_equal "no checksum" '["damaged","235448000"]' "$(head -1 alert.nmea | cut -d'*' -f1 | fields .status,.from 2>/dev/null)"
sentence CDDSC,12,23544800,12,06,00,1502700331,0236,,,S, >short.nmea
expect_failure 1 "the address in this sentence is '23544800'" dsc-fmt short.nmea

# A call whose expansion never comes is let out while the pipe is still open.
mkfifo radio
dsc-fmt radio >live.txt &
exec 3>radio
head -1 alert.nmea >&3
timeout 60 bash -c 'until grep -q DISTRESS live.txt; do sleep 0.1; done' || fail "the call was held back"
exec 3>&-

# What a format holds whole comes back symbol for symbol.
to='from=235448000 to=002320001'
whole=("$test_call" "$warning" "test-ack $to" "poll $to" "position-request $to" "position-refused $to"
  "individual $to channel=1019" "individual band=hf $to rx_khz=8291 tx_khz=8294" "unable $to channel=6 telecommand2=busy"
  "individual band=hf $to telecommand1=telex-fec khz=4209.53")
records "${whole[@]}" "$alert persons=4" "position-reply $to position=10S,20W time=01:02" \
  "individual band=hf $to position=58:53N,1:34E" "phone $to channel=26 number=0012345" "phone $to number=12" \
  "position-request $to channel=6" \
  "distress-ack from=002320001 casualty=235448000 nature=fire" >calls.jsonl
expect_equal "NMEA round trip" "$(jq -c '[.symbols,.expansion_symbols]' calls.jsonl)" \
  "$(dsc-fmt --to nmea calls.jsonl | fields .symbols,.expansion_symbols --own-mmsi 002320001)"
records "${whole[@]}" "area band=hf from=002320001 area=11S,12E,3,5 khz=2182" "group from=235448000 to=023200001 channel=8" \
  "individual band=hf $to position=58:53N,1:34E" "individual band=hf $to position=50:30N,0:00.5W" \
  "area from=002320001 area=55N,0.5W,4,6 enhanced_area=no" >calls.jsonl
for format in yadd yaddnet; do
  expect_equal "$format round trip" "$(jq -c '[.status,.symbols]' calls.jsonl)" "$(dsc-fmt --to $format calls.jsonl | fields .status,.symbols)"
done

line='2026-07-12 08:00:00; north ;8414,5;sel;Coast,002 320 001;SAF;SHIP,235448000;Test;NOINF;--; -- ;REQ;ECC 113 OK;;'
expect_equal "a log line" '["ok","test","002320001","2026-07-12T08:00:00.000Z",8414.5,"north"]' \
  "$(fields '.status,.kind,.to,(.heard | .time,.rf_khz,.station)' <<<"$line")"
expect_equal "a mistyped MMSI" '["damaged"]' "$(fields .status <<<"${line/235448/235449}" 2>/dev/null)"
expect_equal "YaDD's verdict" '["damaged"]' "$(fields .status <<<"${line/OK/ERR}")"
expect_equal "a lost digit" '["damaged",null]' "$(fields .status,.from <<<"${line/235448/2354~~}")"
expect_equal "a YaDD alert" '["ok","distress",null,50.45,null,null]' \
  "$(records "$alert" | dsc-fmt --to yadd | fields .status,.kind,.nature,.position.lat,.position_time,.symbols)"
expect_equal "a YaDD telephone call" "$(sentence CDDSC,23,2354480000,00,00,26,900026,,,,R,)" \
  "$(records "phone $to channel=26 number=123" | dsc-fmt --to yadd | dsc-fmt --to nmea)"
expect_failure 1 "degrees and minutes" dsc-fmt <<<'[a];2187.5;DIS;;DIS;235448000;--;--;--;50.4608N 3.52W;EOS;ECC 1 OK'
echo "${line/002 320/2320}" >eaten.log
expect_failure 1 "zeros" dsc-fmt eaten.log

expect_equal "blocks" $'["ok","235448000",23,2187.5]\n["damaged",null,23,null]' "$(
  fields '.status,.from,(.symbols | length),.heard.rf_khz' <<'EOF'
TIME: 2026-07-12 08:00:00 FREQ: 2187.5 DIST: 20 Km
SYMB: 120 120 000 023 020 000 010 108 023 054 048 000 000 118 126 126 126 126 126 126 126 117 113 117 117
 FMT: SEL
FROM: SHIP,235448000,GBR
cECC: 113 OK
--------
SYMB: 120 120 000 023 020 000 010 108 023 ~~~ 048 000 000 118 126 126 126 126 126 126 126 117 113 117 ~~~
EOF
)"
