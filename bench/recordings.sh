# shellcheck shell=bash
# Sourced by the benchmarks of whole pipelines, which then run in an empty folder. The tools are taken from
# PATH, or else from build/bin.
set -euo pipefail
export LC_ALL=C

PATH=$PATH:$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)/build/bin
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# six_minutes BAND RATE: raw 16-bit audio of twelve calls, half a minute apart, in steady noise.
six_minutes() {
  local band=$1 rate=$2 ship ebn0=12
  [[ $band == hf ]] || ebn0=14
  for ship in {10..21}; do
    dsc-enc test band="$band" from="2350000$ship" to=002320001 | dsc-mod -f s16le -r "$rate" --gap 30 -o call.raw
    head -c $((30 * rate * 2)) call.raw
  done | dsc-sim -f s16le -r "$rate" --band "$band" --level -6 --ebn0 $ebn0
}

# repeated COUNT FILE
repeated() {
  local i
  for ((i = 0; i < $1; ++i)); do cat "$2"; done
}

# make_recording BAND MINUTES FILE: 48 kHz mono WAV with two calls a minute. MINUTES is a multiple of 6.
make_recording() {
  [[ -f $1.raw ]] || six_minutes "$1" 48000 >"$1.raw"
  repeated $(($2 / 6)) "$1.raw" | sox -V1 -t s16 -r 48000 -c 1 - "$3"
}

# measure COMMAND: sets cpu_s, wall_s and peak_mb, each to the median of RUNS runs. Output goes to `out`.
measure() {
  local run runs=${RUNS:-5} TIMEFORMAT='%3R %3U %3S' wall user system
  for ((run = 0; run < runs; ++run)); do
    { time command time -f %M -o peak bash -o pipefail -c "$1" >out 2>&3; } 3>&2 2>timing
    read -r wall user system <timing
    awk "BEGIN { printf \"%.3f %.3f %.1f\\n\", $user + $system, $wall, $(<peak) / 1024 }"
  done >runs
  median() { cut -d' ' -f"$1" runs | sort -n | sed -n "$(((runs + 1) / 2))p"; }
  # shellcheck disable=SC2034
  cpu_s=$(median 1) wall_s=$(median 2) peak_mb=$(median 3)
}

ratio() { awk "BEGIN { printf \"%.${3:-1}f\", $1 / $2 }"; }

# count_ok: how many of the records on standard input are ok.
count_ok() { jq -s 'map(select(.status == "ok")) | length'; }
