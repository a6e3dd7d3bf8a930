#!/usr/bin/env bash
# Every tool that reads text refuses a line past a limit in little memory, and still reads the next.
# shellcheck source=tests/pipelines/harness.sh
source "$(dirname "$0")/harness.sh"
# shellcheck source=tests/pipelines/samples.sh
source "$project/tests/pipelines/samples.sh"

megabytes=96
[[ -z ${DSC_SANITIZE:-} ]] || megabytes=2
repeated() { head -c "$2" /dev/zero | tr '\0' "$1"; }
{ repeated x $((megabytes << 20)) && echo; } >long.txt
{ printf '{"a":' && repeated '[' 200000 && repeated ']' 200000 && echo '}'; } >deep.txt

# after_bad_line FILE SAMPLE COMMAND...: the output is that of the sample alone.
after_bad_line() {
  "${@:3}" <"$2" >expected
  expect_failure 1 stdin:1: with_memory_limit 96 "${@:3}" < <(cat "$1" "$2")
  cmp expected failure.out || fail "${*:3}: the line after $1 was not read"
  (($(wc -c <failure.err) < 500)) || fail "${*:3}: the message about $1 is too long"
}

for filter in "${text_filters[@]}"; do
  read -ra words <<<"$filter"
  after_bad_line long.txt "${words[@]}"
  after_bad_line deep.txt "${words[@]}"
done

for bad in long.txt deep.txt; do
  expect_failure 1 stdin:1: with_memory_limit 96 dsc-log add "$bad.db" < <(cat "$bad" records)
  expect_contains "dsc-log after $bad" 235448000 "$(dsc-log calls "$bad.db")"
done

# A dot pattern that goes on and on, and then a call.
dots() { yes 01 | tr -d '\n' | head -c $((megabytes << 16)) || true; }
dsc-enc --bits calls | cut -d' ' -f2 >bits
expect_equal 'a call after dots' ok "$({ dots && cat bits; } | with_memory_limit 96 dsc-dec | jq -r .status)"
