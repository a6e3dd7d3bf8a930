#!/usr/bin/env bash
# --mode sitor takes the same inputs as DSC.
# shellcheck source=tests/pipelines/harness.sh
source "$(dirname "$0")/harness.sh"
needs jq

text() { dsc-demod --mode sitor "$@" | dsc-navtex | jq -r '"\(.text | split("\n")[1]) \(.heard.rf_khz)"'; }

echo 'GALE WARNING' | dsc-navtex encode --id EB01 >bits
dsc-mod -r 8000 bits -o gale.flac
dsc-mod -r 48000 --offset 18000 bits -o gale.cs16
expect_equal audio "GALE WARNING null" "$(text gale.flac)"
expect_equal I/Q "GALE WARNING 518" "$(text -r 48000 --center 500k gale.cs16)"
expect_equal "shards" "$(dsc-demod --mode sitor gale.flac)" "$(for part in 1 2; do dsc-demod --mode sitor --shard $part/2 gale.flac; done)"
