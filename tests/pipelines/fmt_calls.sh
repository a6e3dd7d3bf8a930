# shellcheck shell=bash
# Calls that the tests of dsc-fmt share.

alert='distress from=235448000 nature=fire position=50:27.649N,3:31.538W time=12:34'
relay='distress-relay band=hf from=002320001 area=55N,1W,4,6 casualty=235448000 nature=sinking position=53:10N,2:05E time=09:05'
test_call='test band=hf from=235448000 to=002320001'
warning='all-ships category=urgency from=002320001 channel=67'
export alert relay test_call warning

# records CALL...: the record of each line of call text.
records() { printf '%s\n' "$@" | dsc-enc --force | dsc-dec; }

# heard TIME [KHZ]: as if the records on standard input had been received then.
heard() { jq -c --arg time "$1" --argjson khz "${2:-null}" '.heard += {$time} + if $khz then {rf_khz: $khz} else {} end'; }

damaged() { jq -c '.status = "damaged" | .symbols[-1] = null'; }

# received SYMBOL...: the record of information symbols, given through the EOS.
received() {
  local symbol ecc=0
  for symbol in "${@:2}"; do ecc=$((ecc ^ symbol)); done
  echo "$* $ecc" | dsc-dec
}

# sentence BODY...: each with its $ and its checksum, the XOR of the body.
sentence() {
  local body sum code i
  for body; do
    sum=0
    for ((i = 0; i < ${#body}; ++i)); do
      printf -v code %d "'${body:i:1}"
      sum=$((sum ^ code))
    done
    printf '$%s*%02X\r\n' "$body" "$sum"
  done
}
