#!/usr/bin/env bash
# Every tool checks its writes, and -o never leaves half a file in place of a good one.
# shellcheck source=tests/pipelines/harness.sh
source "$(dirname "$0")/harness.sh"
# shellcheck source=tests/pipelines/samples.sh
source "$project/tests/pipelines/samples.sh"

to_full_disk() { "$@" >/dev/full; }
# The limit would stop the messages too, if they went straight to a file.
without_room() { (ulimit -f 0 && exec "$@") 2>&1 | cat >&2; }

for filter in "${text_filters[@]}" 'audio dsc-demod' 'audio dsc-sim'; do
  read -r sample rest <<<"$filter"
  read -ra command <<<"$rest"
  echo good >out
  expect_failure 1 'No space left on device' to_full_disk "${command[@]}" "$sample"
  expect_failure 1 'cannot write out: File too large' without_room "${command[@]}" -o out "$sample"
  expect_failure 1 'missing: cannot open' "${command[@]}" -o out missing
  expect_equal "$rest: the earlier file" good "$(<out)"
  "${command[@]}" -o out "$sample"
  [[ $(head -c 4 out) != good && -s out ]] || fail "$rest: -o wrote nothing"
done

# stop_while_writing FILE: the pipe takes its last bytes only once the tool is reading, and so catches signals.
stop_while_writing() {
  local status=0
  rm -f pipe && mkfifo pipe
  dsc-dec -o "$1" <pipe 2>stopped.err &
  { cat symbols && head -c 2000000 /dev/zero | tr '\0' '\n' && kill -TERM $!; } >pipe
  wait $! || status=$?
  expect_equal 'exit status after SIGTERM' 143 "$status"
}

stop_while_writing new
expect_contains 'a new file after a stop' 235448000 "$(<new)"
echo good >old
stop_while_writing old
expect_equal 'an earlier file after a stop' good "$(<old)"
expect_contains 'the output after a stop' 235448000 "$(<old.part)"
expect_contains 'the message after a stop' old.part "$(<stopped.err)"
