# shellcheck shell=bash
# Sourced by each script, which then runs at the top of the source tree.
set -euo pipefail
script=$(realpath "$0")
cd "$(dirname "${BASH_SOURCE[0]}")/.."

say() { printf '%s: %s\n' "${script##*/}" "$*" >&2; }

die() {
  say "$@"
  exit 1
}

# Prints the comment at the top of the script if --help is asked for.
offer_help() {
  [[ ${1:-} == -h || ${1:-} == --help ]] || return 0
  sed -n '2,/^# shellcheck/{/^# shellcheck/d;s/^# \{0,1\}//p;}' "$script"
  exit 0
}

# missing_packages GROUP...: those of scripts/packages.txt that dpkg does not know to be installed.
missing_packages() {
  local group package program
  while read -r group package program; do
    [[ -n $package && " $* " == *" $group "* ]] || continue
    [[ -n $program ]] && command -v "$program" >/dev/null && continue
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] || echo "$package"
  done <scripts/packages.txt
}

# install_packages GROUP...: never removes a package to make room for another.
install_packages() {
  local missing apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300)
  read -ra missing <<<"$(missing_packages "$@" | tr '\n' ' ')"
  ((${#missing[@]} > 0)) || return 0
  if ! command -v apt-get >/dev/null; then
    say "there is no apt here, so make sure that you have your system's equivalents of: ${missing[*]}"
    return 0
  fi
  ((EUID == 0)) || apt=(sudo "${apt[@]}")
  say "installing ${missing[*]}"
  "${apt[@]}" update || say "going on with the package lists at hand"
  "${apt[@]}" install -y --no-remove --no-install-recommends "${missing[@]}" >/dev/null && return 0
  say "as root, run: apt-get install ${missing[*]}"
  return 1
}

# leave_sudo ARGUMENT...: under sudo, starts the script again as the tree's owner, who then owns the build too.
leave_sudo() {
  if ((EUID == 0 && ${SUDO_UID:-0} != 0)) && [[ $(stat -c %u .) == "$SUDO_UID" ]]; then
    exec sudo -H -u "#$SUDO_UID" "$script" "$@"
  fi
}

cores() { nproc 2>/dev/null || getconf _NPROCESSORS_ONLN; }

# One compiler for each core, but no more than one for each gigabyte: a Raspberry Pi has more cores than that.
build_jobs() {
  local gigabytes
  gigabytes=$(awk '/^MemTotal:/ { print int($2 / 1e6) }' /proc/meminfo 2>/dev/null) || gigabytes=$(cores)
  echo $((gigabytes < 1 ? 1 : gigabytes < $(cores) ? gigabytes : $(cores)))
}

# configure FOLDER [CMAKE-OPTION]...
configure() {
  local options=(-S . -B "$@" --log-level=WARNING)
  [[ -f $1/CMakeCache.txt ]] || ! command -v ninja >/dev/null || options+=(-G Ninja)
  [[ -z ${CI:-} ]] || options+=(-DDSC_WERROR=ON)
  cmake "${options[@]}"
}

# configure_sanitized FOLDER SANITIZERS FLAGS [CMAKE-OPTION]...
configure_sanitized() {
  configure "$1" -DCMAKE_CXX_COMPILER=clang++ -DCMAKE_BUILD_TYPE=Debug -DDSC_UNITY=ON -DDSC_SANITIZE="$2" \
    -DCMAKE_CXX_FLAGS_DEBUG="$3 -gline-tables-only -D_GLIBCXX_ASSERTIONS" -DCMAKE_EXE_LINKER_FLAGS=-fuse-ld=lld "${@:4}"
}

# build FOLDER TARGET...
build() {
  cmake --build "$1" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(build_jobs)}" --target "${@:2}"
}

# run_tests FOLDER [CTEST-OPTION]...: one test more than there are cores, since some mostly wait.
run_tests() {
  ctest --test-dir "$1" --parallel $(($(cores) + 1)) --output-on-failure --no-tests=error "${@:2}"
}
