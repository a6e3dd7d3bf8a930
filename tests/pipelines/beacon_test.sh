#!/usr/bin/env bash
# dsc-beacon against the worked examples of C/S T.001, through every protocol, and on SIT 185 alerts.
# shellcheck source=tests/pipelines/harness.sh
source "$(dirname "$0")/harness.sh"
# shellcheck source=tests/pipelines/schema_support.sh
source "$project/tests/pipelines/schema_support.sh"
needs jq jsonschema

# expect_record INPUT FILTER VALUES
expect_record() {
  expect_equal "$1: $2" "$3" "$(dsc-beacon -q "$1" | tee -a records.jsonl | jq -c "[$2]")"
}

ship=90127B92922BC02B4968F50450220B
expect_record 56E6804002202009655250 '.hex_id, .country_code, .beacon_type, .homing, .activation, .usa[]' \
  '["ADCD00800440401",366,"epirb-float-free","121.5-mhz","manual-or-automatic",2,1,1,1]'
expect_record 193BFCE031BFDFF '.protocol, .rls_minute' '["rls-location",52]'
expect_record $ship '.status, .hex_id, .mmsi, .beacon_number, .position[], .position_source' \
  '["ok","2024F72524FFBFF","257506153","2",43.732222,0.981111,"external"]'
expect_record FFFE2F$ship '.kind, .self_test' '["distress",false]'
expect_record "fffed0 ${ship:0:22}" '.kind, .position[], .position_coarse' '["self-test",43.75,1.25,true]'
for filler in FFFFFFFF 00000000; do
  expect_record ${ship:0:22}$filler '.status, .position[], .position_coarse' '["ok",43.75,1.25,true]'
done
expect_record 91127B92922BC02B4968F50450220A '.status, .mmsi, .corrected_bits' '["ok","257506153",[32,144]]'
expect_record 6F127B92922BC02B4968F50450220B '.status, .hex_id, .mmsi' '["damaged",null,null]'
expect_record 2024F7252457805 '.hex_id, (.warnings | length)' '["2024F72524FFBFF",1]'

for second in 9934039823D000000000000 9934039823D0000 "$(printf '1%.0s' {1..63})"; do
  expect_failure 1 second-generation dsc-beacon "$second"
done
expect_failure 1 'must start with FFFE2F' dsc-beacon 000000$ship
expect_failure 1 'missing: cannot open: No such file or directory, and it is not hex' dsc-beacon missing
expect_failure 1 'letter O' dsc-beacon ADCDO0800440401
printf '%s\n' ADCD0080044040 "$ship" rubbish >lines.txt
expect_failure 1 'lines.txt:1: 14 hex digits' dsc-beacon lines.txt
expect_contains 'a later bad line' 'lines.txt:3:' "$(<failure.err)"
expect_equal 'the good line between them' 257506153 "$(jq -r .mmsi failure.out)"
echo good >kept.txt
expect_failure 1 'cannot open' dsc-beacon -o kept.txt missing.txt
expect_equal 'a failed run leaves the old output' good "$(<kept.txt)"
expect_failure 1 'not hex, a beacon record or part of a SIT 185' dsc-beacon <<<'hello there'

# Each value comes back, from bits that start as the tables of T.001 say: 25 and 26, then 37 on.
fix=position=-33.62,-70.3
while read -r flags code words; do
  hex=$(dsc-beacon encode <<<"$words")
  bits=$(for ((i = 0; i < 6; i++)); do for shift in 3 2 1 0; do printf %d $((16#${hex:i:1} >> shift & 1)); done; done)
  expect_equal "code of $words" "$flags $code" "${bits:0:2} ${bits:12:${#code}}"
  record=$(dsc-beacon "$hex" | tee -a records.jsonl)
  for word in $words; do
    [[ $word == "$fix" ]] && word='position={"lat":-33.62,"lon":-70.3}'
    [[ ${record//\"/} == *"$(tr -d '"' <<<"${word/=/:}")"[,\}]* ]] || fail "$word is not in $record"
  done
  expect_equal "$words from its record" "$hex" "$(jq -c 'del(.hex, .hex_id)' <<<"$record" | dsc-beacon encode)"
  echo "$hex" >>every.hex
done <<EOF
01 010 protocol=maritime-user mmsi=235000123 beacon_number=A nature=sinking homing=sart
11 010 protocol=maritime-user country_code=235 call_sign=MXYZ7 position_source=external
01 110 protocol=radio-call-sign-user country_code=235 call_sign=2ABC45
01 001 protocol=aviation-user country_code=235 registration=G-ABCD beacon_number=1 fire=true medical_help=false disabled=true
01 0110101 protocol=serial-user beacon_type=epirb-float-free country_code=235 serial_number=1048575 certificate=77
01 0111000 protocol=serial-user beacon_type=epirb country_code=235 serial_number=5 national_use_2=1000000001
01 011110 protocol=serial-user beacon_type=plb country_code=235 serial_number=5 national_use_3=1010
01 011000 protocol=serial-user beacon_type=elt country_code=235 serial_number=5
01 011011 protocol=serial-user beacon_type=elt country_code=235 aircraft_address=40ABCD
01 011001 protocol=serial-user beacon_type=elt country_code=235 operator=XYZ serial_number=4095
01 111 protocol=test-user country_code=235
11 100 protocol=national-user country_code=235 format=long
01 000 protocol=orbitography country_code=235
10 0010 protocol=standard-location beacon_type=epirb mmsi=235000123 beacon_number=15 $fix
10 0011 protocol=standard-location aircraft_address=40ABCD country_code=235 homing=121.5-mhz
10 0100 protocol=standard-location beacon_type=elt country_code=235 certificate=1 serial_number=2
10 0101 protocol=standard-location country_code=235 operator=XYZ serial_number=511
10 0110 protocol=standard-location beacon_type=epirb country_code=235 certificate=1 serial_number=2
10 0111 protocol=standard-location beacon_type=plb country_code=235 certificate=1 serial_number=2
10 1100 protocol=standard-location beacon_type=ship-security mmsi=235000123 $fix
10 1110 protocol=standard-location beacon_type=test country_code=235
10 1000 protocol=national-location beacon_type=elt country_code=235 serial_number=262143 $fix
10 1010 protocol=national-location beacon_type=epirb country_code=235 serial_number=1 national_use_3=000111
10 1011 protocol=national-location beacon_type=plb country_code=235 serial_number=1
10 1111 protocol=national-location beacon_type=test country_code=235 serial_number=1
10 1101011111 protocol=rls-location beacon_type=epirb mmsi=235000123 beacon_number=1 rls_provider=bds $fix
10 110110 protocol=rls-location beacon_type=plb country_code=235 certificate=3101 serial_number=9 rls_received_manual=true
10 100100 protocol=elt-dt-location beacon_type=elt country_code=235 aircraft_address=40ABCD altitude_min_m=800 position_age=up-to-2-s $fix
10 100101 protocol=elt-dt-location beacon_type=elt country_code=235 operator=XYZ serial_number=7 rotating_operator=ZGA
10 100110 protocol=elt-dt-location beacon_type=elt country_code=235 certificate=7 serial_number=7 cancelled=true
EOF
for language in en pt; do
  expect_equal "no alert in $language contradicts its own beacon" '' \
    "$(dsc-beacon --to sit185 --language $language every.hex | dsc-beacon -q | jq -c '.warnings // empty')"
done
tracker='protocol=elt-dt-location beacon_type=elt country_code=235 aircraft_address=40ABCD'
for band in 800,1200 10000,null null,null; do
  expect_record "$(dsc-beacon encode "$tracker" "altitude_min_m=${band%,*}")" '.altitude_min_m, .altitude_max_m' "[$band]"
done
expect_record "$(dsc-beacon encode protocol=maritime-user mmsi=235000123 nature=12)" .nature '[12]'
expect_equal 'kinds' 'distress distress-cancel orbitography self-test ship-security test' \
  "$(jq -r '.kind // empty' records.jsonl | sort -u | xargs)"

expect_equal 'a message comes back' "$ship" "$(dsc-beacon $ship | dsc-beacon encode)"
expect_equal 'with sync' "FFFE2F$ship" "$(dsc-beacon $ship | dsc-beacon encode --digits 36)"
expect_equal 'an edit wins' '["235448000",235,43.732222]' \
  "$(dsc-beacon $ship | jq -c '.mmsi = "235448000"' | dsc-beacon encode | dsc-beacon | jq -c '[.mmsi, .country_code, .position.lat]')"
expect_record "$(dsc-beacon encode hex=$ship position=null)" '.mmsi, .position' '["257506153",null]'
expect_failure 1 'hex is damaged' dsc-beacon encode hex=97${ship:2}
expect_failure 1 'must be one of' dsc-beacon encode < <(echo -n 'protocol=a' && printf ' a%.0s' {1..100000})
expect_failure 1 'nature has no place' dsc-beacon encode hex=$ship nature=fire
expect_failure 1 'from 0 to 15' dsc-beacon encode hex=$ship beacon_number=16
expect_failure 1 'needs a beacon_type' dsc-beacon encode protocol=standard-location mmsi=235448000
expect_failure 1 'does not fit in 22' dsc-beacon encode --digits 22 hex=$ship

# SIT 185.
cp "$project/fuzz/seeds/beacon_input/alert" alert.txt
expect_record alert.txt '.status, .mmsi, .position[], .heard[], .alert.solutions.doppler_b[], .warnings' \
  '["ok","257506153",61.498889,2.247778,"2026-07-12T07:14:00.000Z",406031,58.125,-11.7,20,null]'
for language in en pt; do
  dsc-beacon --to sit185 --language $language alert.txt >$language.txt
  expect_equal "an alert written in $language" "$(dsc-beacon alert.txt | jq -c ".alert.language = \"$language\"")" \
    "$(dsc-beacon $language.txt | jq -c .)"
done
expect_contains 'Portuguese' 'HORA DA DETECCAO: 12 JUL 26 0714 UTC POR SARSAT S13' "$(<pt.txt)"

# expect_edited SED FILTER VALUES
expect_edited() {
  sed "$1" alert.txt >edited.txt
  expect_record edited.txt "$2" "$3"
}
expect_edited 's/://g; s/.*/\L&/; 1i 120714Z JUL 26' '.status, .mmsi, .warnings' '["ok","257506153",null]'
expect_edited 's/DETECTED AT: 12 JUL/HORA DA DETECÇÃO: 03 FEV/' '.heard.time' '["2026-02-03T07:14:00.000Z"]'
expect_edited 's/506153/506154/' '.status, .warnings[]' \
  '["damaged","the alert says mmsi '\''506154'\'', but the Hex ID gives 257506153"]'
expect_edited 's/257\//258\//' '.status' '["damaged"]'
expect_edited 's/- EPIRB/- PLB/; s/NO: 2$/NO: 3/' '.status, (.warnings | length)' '["ok",2]'
expect_edited '/ENCODED - /,+1d' '.position, .positions[].lat' '[null,61.5,58.125]'
expect_edited 's/RESOLVED - NIL/CONFIRMED - 61 31 N 002 16 E/' '.position.lat' '[61.516667]'
expect_edited 's/61 29 56 N/61 69 56 N/' '.status, .position' '["damaged",null]'
expect_edited 's/61 29 56 N/6* 29 56 N/' '.status, .position' '["damaged",null]'
expect_edited 's/61 29 56 N/61º29′56″N/' '.status, .position.lat' '["ok",61.498889]'
expect_edited "s/HOMING/30-HEX MSG: $ship &/" '.status' '["ok"]'
expect_edited "s/HEX ID: 2024F72524FFBFF/HEX ID: ADCD00800440401 30-HEX MSG: $ship/" '.status' '["damaged"]'
expect_edited '/^11/,/END/d' '.status, .hex_id' '["damaged","2024F72524FFBFF"]'
expect_edited 's/2024F72524FFBFF/NIL/; s/INITIAL/INVALID/' '.status, .kind, .hex_id' '["damaged","distress",null]'
expect_edited 's/DISTRESS/SHIP SECURITY/' '.kind' '["ship-security"]'
{ sed '/^9/,$d; s/REF: .*/REF: 1/; s/ 61 / 16 /' alert.txt && sed 1d alert.txt; } >joined.txt
expect_record joined.txt '.status, .warnings[]' \
  '["damaged","a paragraph is out of order, so two alerts may have run together"]'
{ sed '$d' alert.txt && printf 'MORE AND MORE\n%.0s' {1..3000} && cat alert.txt; } >endless.txt
expect_record endless.txt '.status, .warnings[]?' $'["damaged","the alert is cut off after 32000 characters"]\n["ok"]'
{ sed 10q alert.txt && head -c 1100000 /dev/zero | tr '\0' A && sed 1,9d alert.txt; } >holed.txt
expect_failure 1 'a line of the alert cannot be read' dsc-beacon holed.txt
expect_equal 'a self-test stays one' self-test "$(dsc-beacon --to sit185 FFFED0$ship | dsc-beacon | jq -r .kind)"
expect_equal 'text cannot forge an alert' '["2024F72524FFBFF",null]' "$(dsc-beacon alert.txt |
  jq -c '.alert.emergency_code = "x\n11. HEX ID: ADCD00800440401\nEND OF MESSAGE"' |
  dsc-beacon --to sit185 | dsc-beacon | jq -c '[.hex_id, .warnings]')"

expect_described beacon records.jsonl
expect_contains 'as text' '406 MHz EPIRB' "$(dsc-beacon alert.txt | dsc-fmt)"
expect_equal 'on the map' '[2.247778,61.498889]' "$(dsc-beacon alert.txt | dsc-fmt --to geojson | jq -c '.features[0].geometry.coordinates')"

dsc-enc distress from=257506153 | dsc-dec | jq -c '.heard.time = "2026-07-12T07:10:00Z"' | dsc-log add watch.db
dsc-beacon alert.txt | dsc-log add watch.db
expect_equal 'beside the incident' '["257506153","2024F72524FFBFF"]' "$(dsc-log incidents watch.db | jq -c '[.casualty, .beacons[].hex_id]')"
