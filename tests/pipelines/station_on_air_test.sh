#!/usr/bin/env bash
# A ship and a coast station, each a running process, that hear each other only through audio and noise.
# They run on --replay, and this script moves both clocks in step, so minutes pass in no time.
# shellcheck source=tests/pipelines/harness.sh
source "$(dirname "$0")/harness.sh"
needs jq

declare -A input events carried=([ship]=0 [coast]=0)
clock=0
seed=0

now() { printf '2026-07-12T%02d:%02d:%02dZ' $((clock / 3600)) $((clock / 60 % 60)) $((clock % 60)); }

# start ROLE OPTION...
start() {
  local role=$1 to from
  mkfifo "$role.in" "$role.events"
  dsc-station "$@" --replay --start-time "$(now)" --events "$role.events" <"$role.in" >"$role.calls" 2>"$role.err" &
  exec {to}>"$role.in" {from}<"$role.events"
  input[$role]=$to events[$role]=$from
}

# tell ROLE COMMAND
tell() { echo "$(now) $2" >&"${input[$1]}"; }

# catch_up ROLE: returns once the station has done all that is due by the clock.
catch_up() {
  local line
  tell "$1" status
  while read -r -t 120 line <&"${events[$1]}"; do
    [[ $line == *'"kind":"status"'* ]] && return
    echo "$line" >>"$1.log"
  done
  fail "the $1 has stopped: $(<"$1.err")"
}

# carry FROM TO: puts on the air what one station has sent since the last time. MF gets through, and VHF
# arrives at $vhf_db.
carry() {
  local calls band level
  mapfile -t -s "${carried[$1]}" calls <"$1.calls"
  ((${#calls[@]} > 0)) || return 0
  carried[$1]=$((carried[$1] + ${#calls[@]}))
  [[ ${calls[0]} =~ band=([a-z]+).*\ at=([^ ]+) ]] || fail "no band or time in '${calls[0]}'"
  band=${BASH_REMATCH[1]} level=15
  [[ $band == hf ]] || level=$vhf_db
  seed=$((seed + 1))
  printf '%s\n' "${calls[@]}" | dsc-enc | dsc-mod --gap 0 -r 8000 | dsc-sim --band "$band" --ebn0 "$level" --seed "$seed" |
    dsc-demod -q --start-time "${BASH_REMATCH[2]}" | dsc-dec | tee -a "$2.heard" >&"${input[$2]}"
}

# pass SECONDS [STEP]
pass() {
  local end=$((clock + $1))
  while ((clock < end)); do
    clock=$((clock + ${2:-2}))
    catch_up ship
    carry ship coast
    catch_up coast
    carry coast ship
  done
}

sent() { grep -c "^$2 " "$1.calls" || true; }
acted_on() { jq -r 'select(.kind == "heard" or .kind == "alarm") | .call.kind' "$1.log" | uniq | paste -sd ' '; }

start coast --mmsi 002320001 --position 50N,5W --simec
start ship --mmsi 235448000 --position 49:10.5N,6:20.25W --simec --simec-interval 2h --simec-table table.txt

# 70 miles out, VHF is lost in the noise, and the probe on MF is answered.
vhf_db=-15
pass 70
expect_equal 'bands probed' 'vhf vhf vhf mf' "$(grep -o 'simec_band=.*' ship.calls | cut -d= -f2 | paste -sd ' ')"
expect_equal 'bands that reached the coast' mf "$(jq -r .simec_band coast.heard)"
expect_equal 'SIMEC table' '002320001 mf 72' \
  "$(jq -r 'select(.type == "simec-contact") | "\(.from) \(.simec_band) \(.range_nm | round)"' ship.log)"
expect_contains 'SIMEC table as text' "002320001  MF    50°00'N 005°00'W" "$(<table.txt)"

# A test is answered.
vhf_db=15
tell ship 'send test to=002320001'
pass 10
expect_equal 'test' 'simec-answer test-ack' "$(acted_on ship)"

# An alert is repeated while the coast station's operator does nothing, and no longer once acknowledged.
tell ship 'distress fire'
pass 280 10
expect_equal 'alerts in two attempts' 10 "$(sent ship distress)"
expect_equal 'acknowledgements without a command' 0 "$(sent coast distress-ack)"
tell coast ack
pass 6
pass 900 100
expect_equal 'alerts after the acknowledgement' 10 "$(sent ship distress)"
expect_equal 'alarms ashore' distress "$(jq -r '.alarm // empty' coast.log)"
expect_equal 'alarms aboard' distress-ack "$(jq -r '.alarm // empty' ship.log)"

# The cancel makes it a false alert in the coast station's log.
tell ship cancel
pass 6
dsc-log add calls.db coast.heard
expect_equal 'incident' '235448000 false-cancelled' "$(dsc-log incidents calls.db | jq -r '"\(.casualty) \(.state)"')"

tell ship quit
tell coast quit
for job in $(jobs -p); do wait "$job" || fail "a station failed: $(cat ship.err coast.err)"; done

# The same in real time, as one loop of pipes that stay open.
over_the_air() {
  dsc-enc | dsc-mod -r 8000 | dsc-sim --band vhf --ebn0 15 --level -6 --seed "$1" | dsc-demod -q | dsc-dec
}
mkfifo to-ship helm live.events
exec {loop}<>to-ship {live}<>live.events
dsc-station ship --mmsi 235448000 --commands helm --events live.events <&"$loop" | over_the_air 1 |
  dsc-station coast --mmsi 002320001 --answer-delay 0 --auto-ack | over_the_air 2 >to-ship &

# await TEXT: the ship tells of it.
await() {
  local line
  while read -r -t 120 line <&"$live"; do [[ $line != *"$1"* ]] || return 0; done
  fail "the live ship never said '$1'"
}
echo send test to=002320001 >helm
await '"kind":"test-ack"'
echo distress flooding >helm
await '"alarm":"distress-ack"'
echo quit >helm
wait $!
