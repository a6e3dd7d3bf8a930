#!/usr/bin/env bash
# dsc-log keeps every record that it has passed on: with other writers, when killed, and on a full disk.
# shellcheck source=tests/pipelines/harness.sh
source "$(dirname "$0")/harness.sh"
needs sqlite3
export LC_ALL=C

traffic() { awk -v calls="$1" -f "$project/bench/log_traffic.awk"; }

# Pauses often, so that commits are many.
in_bursts() { awk '{ print } NR % 100 == 0 { fflush(); system("sleep 0.04") }'; }

# expect_kept WHAT LOG PASSED
expect_kept() {
  expect_equal "$1: integrity" ok "$(sqlite3 "$2" 'PRAGMA integrity_check')"
  # A kill can cut the last line short.
  head -n "$(wc -l <"$3")" "$3" | sort -u >passed.sorted
  [[ -s passed.sorted ]] || fail "$1: nothing was passed on"
  expect_equal "$1: records lost" 0 "$(dsc-log calls "$2" | sort | comm -13 - passed.sorted | wc -l)"
}

traffic 3000 >calls.jsonl

# A live record is stored and passed on with the pipe still open, and the idle writer holds nobody up.
mkfifo live.in live.out
dsc-log add live.db --tee <live.in >live.out &
exec 3>live.in 4<live.out
head -1 calls.jsonl >&3
read -r -t 120 passed <&4
expect_equal "live record" "$passed" "$(dsc-log calls live.db)"
timeout 120 dsc-log add live.db calls.jsonl
exec 3>&- 4<&-
wait $!

# Four writers race to make one log and fill it with overlapping records, while reports run.
writers=()
for first in 1 501 1001 1501; do
  sed -n "$first,$((first + 1499))p" calls.jsonl | in_bursts | dsc-log add shared.db &
  writers+=($!)
done
until [[ -e shared.db ]]; do sleep 0.01; done
for _ in 1 2 3 4 5; do dsc-log report shared.db >/dev/null; done
for writer in "${writers[@]}"; do wait "$writer"; done
dsc-log calls shared.db | cmp - calls.jsonl

# Killed at various moments.
for lines in 1 150 400; do
  : >passed.jsonl
  dsc-log add "killed$lines.db" --tee < <(traffic 1000000 | in_bursts) >>passed.jsonl &
  until (($(wc -l <passed.jsonl) >= lines)); do kill -0 $! && sleep 0.01; done
  kill -9 $!
  wait $! 2>/dev/null || true
  dsc-log incidents "killed$lines.db" >/dev/null
  expect_kept "kill -9" "killed$lines.db" passed.jsonl
done

# A limit on the size of files stands in for a full disk. It does not apply to the pipe.
head -100 calls.jsonl | dsc-log add full.db --tee >passed.jsonl
status=0
(ulimit -f 1000 && exec dsc-log add full.db --tee < <(in_bursts <calls.jsonl)) 2>full.err | cat >>passed.jsonl || status=$?
expect_equal "exit status on a full disk" 1 "$status"
expect_contains "message on a full disk" "full.db: disk I/O error: File too large" "$(<full.err)"
expect_kept "full disk" full.db passed.jsonl
dsc-log add full.db calls.jsonl
dsc-log calls full.db | cmp - calls.jsonl

expect_failure 1 "No space" bash -c 'dsc-log export full.db >/dev/full'

# with_room KILOBYTES COMMAND...
with_room() (ulimit -f "$1" && exec "${@:2}")

# A merge that runs out of room gives no receipt, and a good export or report is not replaced.
dsc-log export full.db --for region -o export.jsonl
expect_failure 1 "region.db: disk I/O error: File too large" with_room 500 dsc-log merge region.db export.jsonl
[[ ! -s failure.out ]] || fail "a receipt for records that are not stored"
echo good >kept
for command in export report; do
  expect_failure 1 "cannot write kept: File too large" with_room 1 dsc-log "$command" full.db -o kept
done
expect_equal "output after a full disk" good "$(<kept)"
with_room 0 dsc-log export full.db | cmp - <(head -n -1 export.jsonl)

# A log that we may not write to can be read, and gains no files that would lock its owner out.
unprivileged=()
((EUID != 0)) || unprivileged=(setpriv --bounding-set -dac_override)
mkdir archive
cp full.db archive/
chmod a-w archive/full.db
if "${unprivileged[@]}" test ! -w archive/full.db; then
  "${unprivileged[@]}" dsc-log calls archive/full.db | cmp - calls.jsonl
  expect_failure 1 "Permission denied" "${unprivileged[@]}" dsc-log add archive/full.db calls.jsonl
  expect_equal "files in the archive" full.db "$(ls archive)"
fi
