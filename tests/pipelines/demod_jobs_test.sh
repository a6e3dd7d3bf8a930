#!/usr/bin/env bash
# However the work is divided among threads or shards, the output is that of one job.
# shellcheck source=tests/pipelines/harness.sh
source "$(dirname "$0")/harness.sh"
# shellcheck source=tests/pipelines/demod_support.sh
source "$project/tests/pipelines/demod_support.sh"
needs sox jq parallel

# expect_same_in_parts SHARDS OPTION...
expect_same_in_parts() {
  dsc-demod --jobs 1 "${@:2}" >one
  dsc-demod --jobs 3 "${@:2}" | cmp - one || fail "--jobs changed the output for $*"
  seq "$1" | PARALLEL_HOME=$PWD parallel --will-cite --keep-order --quote dsc-demod --jobs 1 --shard "{}/$1" "${@:2}" |
    cmp - one || fail "--shard changed the output for $*"
}

# Calls close together, so that most cuts fall inside one.
{ calls hf 1 20 && calls vhf 21 40 && calls hf 41 76; } | dsc-mod -r 8000 --gap 0.3 | dsc-sim --snr 12 -o long.wav
expect_same_in_parts 5 long.wav
expect_equal "calls in the long file" "$(seq 76 | xargs)" "$(ships long.wav)"

sox long.wav -r 11025 short.flac trim 140 120
sox short.flac short.ogg trim 0 50
sox -M short.flac -v 0.5 short.flac stereo.wav
sox short.flac -t raw - | sox -t s16 -r 11025 -c 1 - -t wav - 2>/dev/null | cat >endless.wav
calls vhf 1 9 | dsc-mod --iq -r 16000 --gap 15 -o 20260712T071456Z_156525000_iq.wav
for file in short.flac stereo.wav endless.wav ./*_iq.wav; do
  expect_same_in_parts 4 --quiet --band vhf "$file"
  has_lines 9 one || fail "too few calls in $file"
done
expect_same_in_parts 5 --quiet --band vhf short.ogg stereo.wav short.flac short.ogg

expect_failure 2 "--shard needs files" dsc-demod --shard 1/2 < <(cat short.flac)
expect_failure 2 "I from 1" dsc-demod --shard 0/2 long.wav

# A closed pipe ends all the jobs, quietly.
dsc-demod --jobs 2 long.wav 2>messages | head -n 1 >first
expect_equal "messages after a closed pipe" "" "$(<messages)"
