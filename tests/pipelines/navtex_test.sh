#!/usr/bin/env bash
# NAVTEX from text to audio and back, and on to the map and NMEA.
# shellcheck source=tests/pipelines/harness.sh
source "$(dirname "$0")/harness.sh"
# shellcheck source=tests/pipelines/schema_support.sh
source "$project/tests/pipelines/schema_support.sh"
needs jq jsonschema sox

# fields FILTER [OPTION]...: decodes standard input.
fields() { dsc-navtex "${@:2}" | tee -a records.jsonl | jq -c "[$1]"; }
send() { dsc-navtex encode --phasing 2 "${@:2}" <<<"$1"; }

send $'Wreck in 51-12.5N 001-30.0W.\n\nKeep clear.' --id ga42 >warning.bits
dsc-mod -r 8000 --center 1100 --invert warning.bits | dsc-sim --snr -3 --clock 10000 -o warning.wav
dsc-demod --mode sitor warning.wav >warning.soft
expect_equal 'through the air' \
  '["ok","navigational-warning","GA42","ZCZC GA42\nWRECK IN 51-12.5N 001-30.0W.\n\nKEEP CLEAR.\nNNNN",true,"warning.wav"]' \
  "$(fields '.status, .kind, .id, .text, .heard.inverted, .heard.file' <warning.soft)"
expect_equal 'on the map' '[-1.5,51.208333]' \
  "$(dsc-navtex warning.soft | dsc-fmt --to geojson | jq -c '[.features[0].geometry.coordinates] | flatten')"
expect_equal 'a record is sent as it came' "$(<warning.bits)" "$(dsc-navtex warning.soft | dsc-navtex encode --phasing 2)"
expect_equal 'two recordings' $'["ok"]\n["ok"]' "$(dsc-demod --mode sitor warning.wav warning.wav | fields .status --all)"
expect_equal 'two stations at once' $'["north","ok"]\n["south","ok"]' \
  "$(sed 's/.*/station=north &\nstation=south &/' warning.soft | fields '.heard.station, .status' --all)"

expect_equal 'cut off' '["damaged","GA42",false,"end-of-input"]' \
  "$(cut -c -800 warning.bits | fields '.status, .id, .complete, .ended_by')"
expect_equal 'outside a frame' '["ok","unframed",false,"JUST TEXT"]' "$(send 'just text' | fields '.status, .kind, .framed, .text')"
expect_equal 'selective' '["selective-fec","PEARDBY","364775427","HELLO"]' \
  "$(send hello --selcall 364775427 | fields '.mode, .to_selcall, .to, .text')"
expect_equal 'a call number is no MMSI' '["QCXT","32610",null]' \
  "$(send hello --selcall 32610 | fields '.to_selcall, .to_call_number, .to')"
expect_equal 'a damaged header' '["damaged",null]' "$(send $'ZCZC G?42\nTEXT\nNNNN' | fields '.status, .id' --all)"

for id in EA01 EE01 GE01 EA01 GC00; do send 'some text' --id $id; done >five.bits
expect_equal 'repeats' 'EA01 EE01 GE01 GC00' "$(dsc-navtex five.bits 2>notes.txt | jq -r .id | xargs)"
expect_contains 'the note' 'left out EA01: it has been received already' "$(<notes.txt)"
expect_equal 'filters' 'EA01 GC00' "$(dsc-navtex -q --transmitters e --subjects c five.bits | jq -r .id | xargs)"
expect_described navtex records.jsonl

# The first lines of a message are shown while the rest is still to come.
mkfifo live
dsc-navtex --watch <live >live.jsonl 2>watched.txt &
exec 3>live
cut -c -900 warning.bits >&3
for _ in {1..600}; do
  if grep -q 'WRECK IN' watched.txt; then break; fi
  sleep 0.1
done
expect_contains 'watching' $'ZCZC GA42\nWRECK IN' "$(<watched.txt)"
expect_equal 'no record yet' '' "$(<live.jsonl)"
exec 3>&-
wait

jq -nc '{type: "navtex", status: "damaged", id: "SB42", ended_by: "nnnn", complete: true,
  text: "ZCZC SB42\nGALE WARNING 12\nGERMAN BIGHT: WEST 8, LATER *ORTHWEST 7.\nNNNN",
  heard: {time: "2025-03-09T14:30:00Z", rf_khz: 518}}' | dsc-fmt --to nmea | tr -d '\r' >nrx.txt
# shellcheck disable=SC2016
expect_equal 'NRX' '$CRNRX,002,001,00,SB42,2,143000,09,03,2025,59,1,A,GALE WARNING 12^0D^0AGERMAN*7B
$CRNRX,002,002,00,,,,,,,,,, BIGHT: WEST 8^2C LATER ^2AORTHWEST 7.^0D^0A*7A' "$(<nrx.txt)"

send 'ON BOTH CHANNELS' | dsc-mod -r 8000 | sox -V1 -t wav - -c 2 stereo.wav
expect_equal 'a stereo copy' 'ON BOTH CHANNELS' "$(dsc-demod --mode sitor stereo.wav | dsc-navtex | jq -r .text)"

expect_failure 1 "stdin:2: '%' cannot be sent" dsc-navtex encode <<<$'good line\n50% bad'
expect_equal 'no part of a bad text is sent' '' "$(<failure.out)"
expect_failure 1 'longer than' dsc-navtex encode < <(echo 'good line' && head -c 1100000 /dev/zero | tr '\0' A)
expect_equal 'nor of one with a huge line' '' "$(<failure.out)"
expect_failure 1 "'12' is neither" dsc-navtex selcall 12 32610
expect_equal 'the good number after a bad one' '32610 QCXT' "$(<failure.out)"
echo good >kept.txt
expect_failure 1 'cannot open' dsc-navtex -o kept.txt missing.bits
expect_equal 'a failed run leaves the old output' good "$(<kept.txt)"
dsc-navtex --watch warning.bits >watched.jsonl 2>/dev/full && fail 'a failed --watch went unnoticed'
expect_equal 'a failed --watch costs no record' GA42 "$(jq -r .id watched.jsonl)"
expect_failure 2 'not a message identity' dsc-navtex encode --id E1
expect_failure 1 '--mode sitor' dsc-navtex < <(dsc-enc test from=235448000 to=002320001)
expect_failure 1 'dsc-demod' dsc-navtex warning.wav
expect_failure 1 'has 2 bits' dsc-navtex <<<'01 soft=sitor:A'
