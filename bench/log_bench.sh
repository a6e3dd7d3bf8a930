#!/usr/bin/env bash
# usage: bench/log_bench.sh [CALLS [FOLDER]]
# Times dsc-log, from PATH, on a generated log of CALLS calls (default 2,000,000). Needs GNU time, and 1.2 kB a
# call of room in FOLDER (default: the temporary folder), which is given back at the end.
set -euo pipefail
calls=${1:-2000000}
scratch=$(mktemp -d -p "${2:-${TMPDIR:-/tmp}}")
trap 'rm -rf "$scratch"' EXIT
log=$scratch/calls.db

# measure WHAT ARGUMENT...
measure() {
  command time -o "$scratch/time" -f '%U %S %e %M' dsc-log "${@:2}" >"$scratch/output"
  awk -v what="$1" -v calls="$calls" '{
    printf "%-26s %8.2f %8.2f %8.0f", what, $1 + $2, $3, $4 / 1024
    print (what ~ /^add/ && $1 + $2 > 0 ? sprintf("   %.0f calls a CPU second", calls / ($1 + $2)) : "")
  }' "$scratch/time"
}

awk -v calls="$calls" -f "$(dirname "$0")/log_traffic.awk" >"$scratch/calls.jsonl"
month=$(tail -n $((calls / 2)) "$scratch/calls.jsonl" | sed -En '1s/.*"time":"([0-9]+-[0-9]+).*/\1/p')
ship=$(grep -m 1 '"kind":"test"' "$scratch/calls.jsonl" | sed -E 's/.*"from":"([0-9]+).*/\1/')

printf '%-26s %8s %8s %8s\n' "$calls calls" 'CPU s' 'wall s' 'peak MB'
measure 'add' add "$log" "$scratch/calls.jsonl"
measure "report on $month" report "$log" --month "$month"
measure '  as HTML' report "$log" --month "$month" --to html
measure 'calls of one ship' calls "$log" --mmsi "$ship"
measure 'incidents of the whole log' incidents "$log"
measure 'report on the whole log' report "$log"
du -m "$log" | awk '{ print "the log takes " $1 " MB" }'
