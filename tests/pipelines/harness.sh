# shellcheck shell=bash
# Sourced by each pipeline test, which then runs in an empty folder with the tools on PATH.
set -euo pipefail

project=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
export project
scratch=$(mktemp -d)
cd "$scratch"

clean_up() {
  local job
  for job in $(jobs -p); do kill "$job" 2>/dev/null || true; done
  rm -rf "$scratch"
}
trap clean_up EXIT

fail() {
  printf 'FAIL: %s\n' "$*" >&2
  exit 1
}

# needs PROGRAM...: skips the test where one is missing. CI must have them all.
needs() {
  local program
  for program; do
    command -v "$program" >/dev/null && continue
    [[ -z ${CI:-} ]] || fail "$program is not installed"
    echo "skipped: $program is not installed"
    exit 77
  done
}

# expect_equal WHAT EXPECTED ACTUAL
expect_equal() {
  [[ $2 == "$3" ]] || fail "$1: expected '$2', got '$3'"
}

# expect_contains WHAT PART TEXT
expect_contains() {
  [[ $3 == *"$2"* ]] || fail "$1: expected '$2' in '$3'"
}

# expect_failure STATUS MESSAGE COMMAND...: the command exits with STATUS and says MESSAGE.
expect_failure() {
  local expected=$1 message=$2 status=0
  shift 2
  "$@" >failure.out 2>failure.err || status=$?
  expect_equal "exit status of $*" "$expected" "$status"
  expect_contains "message of $*" "$message" "$(<failure.err)"
}

# with_memory_limit MEGABYTES COMMAND...: under `ulimit -v`, except with sanitizers, which reserve terabytes.
with_memory_limit() (
  [[ -n ${DSC_SANITIZE:-} ]] || ulimit -v $(($1 * 1024))
  shift
  "$@"
)
