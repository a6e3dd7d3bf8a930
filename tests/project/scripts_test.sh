#!/usr/bin/env bash
# The scripts install what is missing as root or through sudo, and name it where there is no apt. Stand-ins
# take the place of all that would change the machine.
# shellcheck source=tests/pipelines/harness.sh
source "$(dirname "$0")/../pipelines/harness.sh"

mkdir bin && cp -r "$project/scripts" .
for program in bash dirname realpath tr env awk stat; do ln -s "$(command -v $program)" bin/; done
chmod a+rX -R .

# stand_in PROGRAM [COMMAND]: it says how it was called, and then runs COMMAND.
stand_in() { printf '#!/bin/sh\necho "%s $*" >&2\n%s\n' "$1" "${2:-}" >"bin/$1" && chmod a+rx "bin/$1"; }
for program in cmake cpack sudo; do stand_in $program; done

as_user=()
((EUID != 0)) || as_user=(setpriv --reuid 65534 --regid 65534 --clear-groups)
package() { "$@" env -i PATH="$PWD/bin" CMAKE_BUILD_PARALLEL_LEVEL=1 scripts/package 2>&1; }

said=$(package)
expect_contains 'without apt, the packages' 'equivalents of: cmake g++' "$said"
expect_contains 'without apt, the build' 'cmake --build build' "$said"

stand_in apt-get
said=$(package "${as_user[@]}")
expect_contains 'as a user' 'sudo env DEBIAN_FRONTEND=noninteractive apt-get' "$said"
expect_contains 'as a user, the packages' libhwy-dev "$(grep '^sudo .* install ' <<<"$said")"

stand_in sudo 'exit 1'
if said=$(package "${as_user[@]}"); then fail 'it went on without its packages'; fi
expect_contains 'without the right to install' 'as root, run: apt-get install cmake' "$said"

((EUID == 0)) || exit 0
said=$(package)
expect_contains 'as root' libhwy-dev "$(grep '^apt-get .* install ' <<<"$said")"
[[ $said != *sudo* ]] || fail "root needs no sudo: $said"

stand_in sudo
chown 65534 .
said=$(env -i PATH="$PWD/bin" SUDO_UID=65534 scripts/package 2>&1)
expect_contains 'under sudo, the owner builds' 'sudo -H -u #65534' "$said"
[[ $said != *'cmake --build'* ]] || fail "root built in the user's tree: $said"
