#!/usr/bin/env bash
# usage: week_bench.sh [HOURS [RATE]]
# Pipes a week of audio through the live pipeline; at 8 kHz that passes 2^32 samples after 149 hours. Fails if
# a call is lost or wrong, if an offset strays, or if memory grows. Needs jq, and Linux for /proc.
# shellcheck source=bench/recordings.sh
source "$(dirname "$0")/recordings.sh"
hours=${1:-168}
rate=${2:-8000}

# An odd length, so that each round meets the receiver's blocks at another place.
{ six_minutes hf "$rate" && six_minutes vhf "$rate" && head -c 14 /dev/zero; } >round.raw
round_samples=$(($(wc -c <round.raw) / 2))
rounds=$((hours * 5))
dsc-demod -f s16le -r "$rate" round.raw | dsc-dec >expected.jsonl
[[ $(count_ok <expected.jsonl) == 24 ]] || { echo "not all 24 calls of a round were read" >&2 && exit 1; }

mkfifo audio symbols records
dsc-demod -f s16le -r "$rate" <audio >symbols &
tools=($!)
dsc-dec <symbols >records &
tools+=($!)
dsc-fmt --to json <records >heard.jsonl &
tools+=($!)

peak_kb() {
  local tool
  for tool in "${tools[@]}"; do cat "/proc/$tool/status"; done | awk '/^VmHWM/ { sum += $2 } END { print sum }'
}

{
  repeated $(((rounds + 9) / 10)) round.raw
  early_kb=$(peak_kb)
  repeated $((rounds - (rounds + 9) / 10)) round.raw
  late_kb=$(peak_kb)
} >audio
for tool in "${tools[@]}"; do wait "$tool"; done

echo "$hours hours, $((rounds * round_samples)) samples, in $SECONDS s"
echo "peak memory of the three tools: $early_kb kB after a tenth, $late_kb kB at the end"
jq -s --slurpfile round expected.jsonl "
  to_entries | map(\$round[.key % 24] as \$sent | {
    right: (.value.status == \"ok\" and .value.symbols == \$sent.symbols),
    stray: (.value.heard.offset_s - \$sent.heard.offset_s - (.key / 24 | floor) * $round_samples / $rate | fabs)})
  | {sent: $((24 * rounds)), heard: length, right: map(select(.right)) | length, worst_offset_ms: (map(.stray) | max * 1e4 | round / 10)}
" -c heard.jsonl | tee result
jq -e '.heard == .sent and .right == .sent and .worst_offset_ms <= 1' result >/dev/null
((late_kb <= early_kb + 2048))
