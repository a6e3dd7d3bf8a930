#!/usr/bin/env bash
# Signal K's and canboat's parsers read what dsc-fmt writes, and socat carries it as OpenCPN needs.
# shellcheck source=tests/pipelines/harness.sh
source "$(dirname "$0")/harness.sh"
# shellcheck source=tests/pipelines/fmt_calls.sh
source "$project/tests/pipelines/fmt_calls.sh"
needs node socat
if [[ ! -d $project/tests/interop/node_modules ]]; then
  [[ -z ${CI:-} ]] || fail "the parsers in tests/interop are not installed"
  echo "skipped: run npm ci --ignore-scripts --omit=optional --prefix tests/interop"
  exit 77
fi

parsed() { node "$project/tests/interop/parse.js" "$1" | jq -c "select(.) | $2"; }
reply='position-reply from=235448000 to=002320001 position=33:30S,151:15E time=01:02'

# Signal K takes a position reply only in the routine category, in which radios send it.
expect_equal "Signal K" '["235448000",{"latitude":50.45,"longitude":-3.5166666666666666},"notifications.fire"]
["235448000",{"latitude":-33.5,"longitude":151.25},null]' \
  "$(records "$alert" "$reply category=routine" | dsc-fmt --to nmea |
    parsed signalk '[.context[-9:], (.updates[0].values | .[0].value, .[1].path)]')"

records "$alert" "$relay" "$warning" | heard 2026-07-12T07:14:48.310Z | dsc-fmt --to n2k >calls.n2k
parsed canboat .fields <calls.n2k >fields.jsonl
field() { sed -n "$1p" fields.jsonl | jq -c "[$2]"; }
expect_equal "canboat, alert" '["Distress","Fire",50.460817,-3.525633,"12:34:00",127,"2026.07.12"]' \
  "$(field 1 '.dscFormat, .natureOfDistress, .latitudeOfVesselReported, .longitudeOfVesselReported, .timeOfPosition,
    .dscEosSymbol, .dateOfReceipt')"
expect_equal "canboat, expansion" '["64905380"]' "$(field 1 '.list[0].dscExpansionFieldData')"
expect_equal "canboat, relay" '["Geographical area","Sinking",53.166667]' \
  "$(field 2 '.dscFormat, .natureOfDistress, .latitudeOfVesselReported')"
expect_equal "canboat, urgency" '["All ships","F3E/G3E All modes TP","900067",null]' \
  "$(field 3 '.dscFormat, ."1stTelecommand", .proposedRxFrequencyChannel, .latitudeOfVesselReported')"

# The recipe in docs/formats.md, with a listener of our own where OpenCPN would be.
node -e '
  const socket = require("dgram").createSocket("udp4");
  socket.on("message", (data) => require("fs").appendFileSync("received.nmea", data));
  socket.bind(0, "127.0.0.1", () => console.log(socket.address().port));' >port.txt &
timeout 60 bash -c 'until [[ -s port.txt ]]; do sleep 0.1; done'
records "$alert" | dsc-fmt --to nmea | tee sent.nmea | socat -u - "UDP-SENDTO:127.0.0.1:$(<port.txt)"
timeout 60 bash -c 'until cmp -s sent.nmea received.nmea; do sleep 0.1; done' || fail "the sentences did not arrive"
