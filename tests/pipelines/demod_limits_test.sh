#!/usr/bin/env bash
# dsc-demod with lying headers, little memory, a full disk, and input that never comes or never says anything.
# shellcheck source=tests/pipelines/harness.sh
source "$(dirname "$0")/harness.sh"
# shellcheck source=tests/pipelines/demod_support.sh
source "$project/tests/pipelines/demod_support.sh"

calls vhf 1 1 | dsc-mod -r 8000 --gap 0.1 -o call.wav

# altered NAME OFFSET BYTES: a copy of call.wav with other bytes in its header.
altered() {
  cp call.wav "$1"
  printf %b "$3" | dd of="$1" bs=1 seek="$2" conv=notrunc status=none
}
altered rate-0.wav 24 '\0\0\0\0'
altered rate-huge.wav 24 '\0\0\0\200'
altered channels-huge.wav 22 '\377\377'
altered chunk-huge.wav 16 '\360\377\377\377'
expect_failure 1 "rate-0.wav: the sample rate is 0 Hz" with_memory_limit 200 dsc-demod ./*-*.wav call.wav
expect_equal "lines and messages" "1 4" "$(wc -l <failure.out) $(wc -l <failure.err)"

mapfile -t copies < <(seq 16 | sed 's/.*/call.wav/')
expect_equal "many jobs in little memory" 16 "$(with_memory_limit 100 dsc-demod --jobs 16 --band vhf "${copies[@]}" | wc -l)"
if [[ -z ${DSC_SANITIZE:-} ]]; then
  altered wide.wav 22 '\40\0'
  expect_failure 1 "wide.wav: out of memory" with_memory_limit 50 dsc-demod wide.wav call.wav
  expect_equal "the file after one that does not fit" 1 "$(wc -l <failure.out)"
fi

printf 'band=hf %s\n' "$(printf '01%.0s' {1..4000})" | dsc-mod -r 8000 -o dots.flac
expect_equal "80 seconds of dot pattern" "" "$(with_memory_limit 100 dsc-demod dots.flac)"

expect_failure 1 "cannot write /dev/full" dsc-demod --plot /dev/full -o lines call.wav
expect_equal "calls when the picture cannot be written" 1 "$(wc -l <lines)"
with_small_files() (ulimit -f 1 && "$@")
expect_failure 1 "cannot write saved/" with_small_files dsc-demod --hard --save-calls saved call.wav
expect_equal "what is left of a clip that did not fit" "" "$(ls -A saved)"

# The first file's call shows that dsc-demod is running, and so has taken over the signal.
mkfifo unwritten first
dsc-demod --jobs 1 -q call.wav unwritten >first 2>messages &
read -r _ <first
sleep 0.1
kill -TERM $!
status=0
wait $! || status=$?
expect_equal "exit status when stopped at a FIFO with no writer" 143 "$status"
expect_equal "its messages" "" "$(<messages)"
