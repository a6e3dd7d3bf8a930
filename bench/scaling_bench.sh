#!/usr/bin/env bash
# usage: scaling_bench.sh [MINUTES]
# Time and memory of dsc-demod at 1 and 10 hours, and one job against two on one file and on many. Fails if
# their outputs differ. Needs sox, jq, GNU time, and 4 GB in TMPDIR.
# shellcheck source=bench/recordings.sh
source "$(dirname "$0")/recordings.sh"
minutes=${1:-60}

make_recording hf "$minutes" short.wav
make_recording hf $((10 * minutes)) long.wav
mkdir many
make_recording hf 6 many/0.wav
for ((copy = 1; copy < 10 * minutes / 6; ++copy)); do ln many/0.wav many/$copy.wav; done

# compare_jobs LABEL INPUT
compare_jobs() {
  measure "dsc-demod --jobs 1 $2"
  local alone_s=$wall_s
  echo "| $1 | 1 | $wall_s | $cpu_s | $peak_mb | | $(dsc-dec out | count_ok) |"
  mv out alone
  measure "dsc-demod --jobs 2 $2"
  echo "| $1 | 2 | $wall_s | $cpu_s | $peak_mb | $(ratio "$alone_s" "$wall_s" 2) | the same |"
  cmp alone out
}

echo "| Input | Jobs | Seconds | CPU seconds | Peak MB | Speed-up | Calls |"
echo "|---|---|---|---|---|---|---|"
compare_jobs "$minutes minutes" short.wav
compare_jobs "$((10 * minutes)) minutes" long.wav
compare_jobs "$copy files of 6 minutes" many
