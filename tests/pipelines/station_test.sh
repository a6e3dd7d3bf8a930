#!/usr/bin/env bash
# dsc-station's streams, its replay clock, its real-time inputs and its voyage report.
# shellcheck source=tests/pipelines/harness.sh
source "$(dirname "$0")/harness.sh"
needs jq jsonschema

ship=(dsc-station ship --mmsi 235448000 --to json)
coast=(dsc-station coast --mmsi 002320001 --to json)
heard() { printf '%s\n' "$@" | dsc-enc --force | dsc-dec; }
field() { jq -r "$1" | paste -sd ' '; }
test_call='test from=235448000 to=002320001'
request='position-request from=002320001 to=235448000'

# Replay: records with a time, with an offset, and with neither.
expect_equal 'timed record' 2026-07-12T12:00:13 \
  "$(heard "$test_call band=hf at=2026-07-12T12:00:01.2Z" | "${coast[@]}" --replay | field '.heard.time[:19]')"
expect_equal 'offsets, and a second recording' '105 null 205 null 256 null' \
  "$(heard "$test_call offset_s="{100,200,50} | "${coast[@]}" --replay | field '(.heard.offset_s|floor), .heard.time')"
expect_equal 'untimed records' 'test-ack test-ack' "$(heard "$test_call"{,} | "${coast[@]}" --replay | field .kind)"
expect_equal 'records out of order' 'test-ack test-ack' \
  "$(heard "$test_call at=2026-07-1"{2,1} | "${coast[@]}" --replay 2>disorder.txt | field .kind)"
expect_contains 'warning of disorder' 'older than the clock' "$(<disorder.txt)"
expect_equal 'a call on the air holds up our answer' 2026-07-12T12:00:18 \
  "$(heard "$test_call band=hf at=2026-07-12T12:00Z" 'test band=hf from=235000001 to=235000002 at=2026-07-12T12:00:10Z' |
    "${coast[@]}" --replay | field '.heard.time[:19]')"
expect_equal 'an untimed acknowledgement stops the alert' 5 \
  "$({ echo distress band=mf && heard 'distress-ack from=002320001 casualty=235448000' && echo wait 1h; } |
    "${ship[@]}" --replay | wc -l)"
expect_equal 'a wrong date does not run the station for centuries' 10 \
  "$(printf '%s\n' '2026-07-12 distress' '9026-07-12 status' | "${ship[@]}" --replay | wc -l)"

# An irregular call still gets an answer that dsc-enc takes.
expect_equal 'irregular sender' 'distress-ack 123456789 telex-fec' \
  "$(heard 'distress from=123456789 comms=telex-fec' | dsc-station coast --mmsi 002320001 --auto-ack --replay |
    dsc-enc | dsc-dec | field '.kind, .casualty, .comms')"

# Own position follows an NMEA log, and goes stale.
cat >gps.nmea <<'END'
$GPRMC,115900,A,5000.000,N,00300.000,W,,,120726
$GPGSV,3,1,11
$GPGGA,235900,5100.000,N,00300.000,W,1,08
$GPGGA,000100,5200.000,N,00300.000,W,1,08
END
expect_equal 'positions from NMEA' '50 11:59 51 23:59 52 00:01 null null' \
  "$(heard "$request at=2026-07-"{12T12:00,13T00:00,13T23:30,13T23:32} | "${ship[@]}" --replay --nmea gps.nmea |
    field '.position.lat, .position_time')"

# A bad line loses nothing else.
{ echo mayday && echo "$test_call" && heard "$test_call"; } >mixed.txt
expect_failure 1 "mixed.txt:1: 'mayday' is not a command" "${coast[@]}" --replay mixed.txt
expect_contains 'missing tool' 'dsc-dec' "$(<failure.err)"
expect_equal 'answer after bad lines' test-ack "$(field .kind <failure.out)"
expect_failure 2 '--mmsi is required' dsc-station ship
expect_failure 2 'add --position' "${coast[@]}" --simec
expect_failure 1 'missing.nmea' "${ship[@]}" --nmea missing.nmea

echo good >calls.txt
expect_failure 1 'cannot open' "${coast[@]}" --replay -o calls.txt missing1.jsonl missing2.jsonl
expect_equal 'output after a run that read nothing' good "$(<calls.txt)"

# Alarms go to their own file, and losing the log of events does not stop the station.
heard 'distress from=235448000'{,} >alerts.jsonl
"${coast[@]}" --replay --auto-ack --alarms alarms.txt --events events.jsonl alerts.jsonl >/dev/null
expect_equal 'alarm lines' alarm=distress "$(<alarms.txt)"
dsc-mod -r 8000 -o alarm.wav alarms.txt
expect_failure 1 'goes on without it' "${coast[@]}" --replay --auto-ack --events /dev/full alerts.jsonl
expect_equal 'acknowledgement without a log' distress-ack "$(field .kind <failure.out)"

# Real time: FIFOs that writers open and close, and calls that come out while the input is still open.
mkfifo records helm gps calls
"${ship[@]}" --commands helm --nmea gps --answer-delay 0 <records >calls &
station=$!
exec 3>records 4<calls
next_call() { read -r -t 120 line <&4 && field "$1" <<<"$line"; }
echo "\$GPGGA,$(date -u +%H%M%S),4807.000,N,01131.000,E,1,08" >gps
echo send test to=002320001 >helm
expect_equal 'first command' test "$(next_call .kind)"
echo send poll to=002320001 >helm
expect_equal 'second command' poll "$(next_call .kind)"
heard "$request" >&3
expect_equal 'live position' 'position-reply 48.116667' "$(next_call '.kind, .position.lat')"
exec 3>&-
wait "$station"

# A voyage, from GPX and from a spreadsheet.
cat >route.gpx <<'END'
<?xml version="1.0"?>
<gpx xmlns="http://www.topografix.com/GPX/1/1"><rte>
  <rtept lat="50" lon="-5"><time>2026-07-12T06:00:00Z</time></rtept>
  <rtept lat="46.5"
         lon="-5"><time>2026-07-12T20:00:00Z</time></rtept>
</rte></gpx>
END
printf '%s\r\n' 'Time;Lat;Lon' '2026-07-12 06:00;50;-5' '2026-07-12 20:00;46,5;-5' >route.csv
printf '%s\n' mmsi,name,lat,lon '002320014,<b>Falmouth</b>,50,-5' 002320015,Nowhere,, >stations.csv
dsc-station simulate route.gpx stations.csv --to json >rounds.jsonl
expect_equal 'bands along the way' 'vhf mf null' "$(jq -r .simec_band rounds.jsonl | uniq | paste -sd ' ')"
dsc-station simulate route.csv stations.csv --to json | cmp - rounds.jsonl
{ printf '<gpx><rte><rtept x="%01800000d"\n' 0 && tail -n +3 route.gpx | sed '1s/<rtept//'; } >long-line.gpx
dsc-station simulate long-line.gpx stations.csv --to json | cmp - rounds.jsonl
dsc-station simulate route.gpx stations.csv -o plan.html
expect_contains 'page' 'Communications plan' "$(<plan.html)"
[[ $(<plan.html) != *'<b>Falmouth'* ]] || fail 'a name became markup'
expect_failure 1 'no waypoints found' dsc-station simulate /dev/null stations.csv
printf '\n<gpx>\n  <rte>\n  </gpx>\n' | expect_failure 1 'XML on line 4' dsc-station simulate - stations.csv
expect_failure 1 'limit of 64 MB' dsc-station simulate <(yes "<$(printf '%09999d' 0)>") stations.csv

# Every type of record obeys the schema.
heard 'simec-answer from=002320001 to=235448000 simec_band=vhf position=50N,5W' |
  "${ship[@]}" --replay --simec --position 50N,4W --events events.jsonl >/dev/null
expect_equal 'types of record' 'simec-contact simec-round station' "$(cat events.jsonl rounds.jsonl | jq -r .type | sort -u | paste -sd ' ')"
cat events.jsonl rounds.jsonl | split -l 1 - record.
instances=()
for file in record.*; do instances+=(-i "$file"); done
jsonschema "${instances[@]}" "$project/schema/station.schema.json"
