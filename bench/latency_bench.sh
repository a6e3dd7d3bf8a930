#!/usr/bin/env bash
# usage: latency_bench.sh [CALLS]
# Feeds `dsc-demod | dsc-dec | dsc-fmt` in real time, 20 ms at a time, and measures how long after the end of
# each call its line comes out, and how far its clock time is from the truth. Needs jq.
# shellcheck source=bench/recordings.sh
source "$(dirname "$0")/recordings.sh"
calls=${1:-5}
rate=24000
piece_us=20000
piece_bytes=$((2 * rate * piece_us / 1000000))

now_us() { now=${EPOCHREALTIME/./}; }

# play FILE: as a sound card would, each piece when its last sample is due.
play() {
  local left=$((($(wc -c <"$1") + piece_bytes - 1) / piece_bytes)) nap
  while ((left-- > 0)); do
    now_us
    printf -v nap '0.%06d' $(((due += piece_us) > now ? due - now : 0))
    sleep "$nap"
    dd bs=$piece_bytes count=1 status=none
  done <"$1"
}

# send_calls SOURCE: notes in `ends` when each call ended.
send_calls() {
  local call
  for ((call = 0; call < calls; ++call)); do
    now_us
    due=$now
    play call.raw
    echo "$due" >>ends
    if [[ $1 == squelched ]]; then sleep 1.5; else play noise.raw; fi
  done
}

echo "| Band | Source | Median delay, ms | Longest, ms | Worst clock error, ms |"
echo "|---|---|---|---|---|"
for band in hf vhf; do
  dsc-enc test band=$band from=235448000 to=002320001 | dsc-mod -f s16le -r $rate --gap 0 >clean.raw
  # The call ends with a piece, and has noise before and after it.
  lead_bytes=$((5 * piece_bytes - $(wc -c <clean.raw) % piece_bytes))
  call_bytes=$((lead_bytes + $(wc -c <clean.raw)))
  cat <(head -c $lead_bytes /dev/zero) clean.raw <(head -c $((3 * rate)) /dev/zero) | dsc-sim -f s16le -r $rate --snr 20 >all.raw
  head -c $call_bytes all.raw >call.raw
  tail -c +$((call_bytes + 1)) all.raw >noise.raw
  length_s=$(dsc-demod -f s16le -r $rate call.raw | dsc-dec | jq "$call_bytes / 2 / $rate - .heard.offset_s")
  for source in continuous squelched; do
    rm -f ends
    send_calls $source | dsc-demod -f s16le -r $rate | dsc-dec | dsc-fmt --to json |
      while read -r record; do echo "{\"at\": $EPOCHREALTIME, \"record\": $record}"; done >lines
    jq -rs --slurpfile ends ends "
      def seconds: (.[:19] + \"Z\" | fromdate) + (\"0\" + .[19:23] | tonumber);
      if length != $calls then error(\"calls were lost\") else . end
      | to_entries | map((\$ends[.key] / 1e6) as \$end_s | .value | [.at - \$end_s, ((.record.heard.time | seconds) + $length_s - \$end_s | fabs)] | map(. * 1000 | round))
      | sort | \"| $band | $source | \(.[length / 2 | floor][0]) | \(last[0]) | \(map(.[1]) | max) |\"" lines
  done
done
