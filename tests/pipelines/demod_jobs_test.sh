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

# Calls close together, so that most cuts fall inside one, in noise that the receiver has to follow.
{ calls hf 1 3 && calls vhf 4 24; } | dsc-mod -r 8000 --gap 0.2 | dsc-sim --snr 12 -o busy.wav
sox -R -r 8000 -n -b 16 quiet.wav synth 225 whitenoise vol 0.02
sox quiet.wav busy.wav quiet.wav long.wav
expect_same_in_parts 6 long.wav
expect_equal "calls in the long file" "$(seq 24 | xargs)" "$(dsc-dec one | jq -r 'select(.status == "ok").from[7:] | tonumber' | xargs)"

# The middle of these lies beyond the lead-in, so the second shard has to seek, or to read its way there.
sox long.wav short.flac trim 170 160
sox short.flac short.ogg trim 78 6
sox -M short.flac -v 0.5 short.flac stereo.wav
sox short.flac -t raw - | sox -V1 -t s16 -r 8000 -c 1 - -t wav - | cat >endless.wav
calls vhf 1 9 | dsc-mod --iq -r 16000 --gap 17.5 -o 20260712T071456Z_156525000_iq.wav
for file in short.flac stereo.wav endless.wav ./*_iq.wav; do
  expect_same_in_parts 2 --quiet --band vhf "$file"
  has_lines 9 one || fail "too few calls in $file"
done
expect_same_in_parts 3 --quiet --band vhf short.ogg short.ogg short.flac short.ogg

# The blocks of two FLAC files joined end to end bear the same numbers.
calls vhf 1 4 | dsc-mod -r 8000 --gap 60 -o first.flac
calls vhf 5 8 | dsc-mod -r 8000 --gap 60 -o second.flac
cat first.flac second.flac >joined.flac
expect_equal "shards of joined FLAC" "$(seq 8 | xargs)" \
  "$(for shard in {1..8}; do ships --band vhf --shard "$shard/8" joined.flac; done | xargs)"

expect_failure 2 "--shard needs files" dsc-demod --shard 1/2 < <(cat short.flac)
expect_failure 2 "I from 1" dsc-demod --shard 0/2 long.wav

# A closed pipe ends all the jobs, quietly.
dsc-demod --jobs 2 busy.wav busy.wav busy.wav 2>messages | head -n 1 >first
expect_equal "messages after a closed pipe" "" "$(<messages)"
