#!/usr/bin/env bash
# Each layer of lib/ includes only those before it, and those before io do no I/O.
# shellcheck source=tests/pipelines/harness.sh
source "$(dirname "$0")/../pipelines/harness.sh"

read -ra layers <<<"$(tr '\n' ' ' <"$project/lib/CMakeLists.txt" | sed -E 's/.*set\(DSC_LAYERS([^)]*)\).*/\1/')"
layers+=(api)
io_headers='<(iostream|fstream|filesystem|cstdio|stdio\.h|unistd\.h|fcntl\.h|sndfile\.h|portaudio\.h|sys/.*)>'

find_faults() {
  local allowed='hwy' folder layer
  for folder in */; do
    [[ " ${layers[*]} " == *" ${folder%/} "* ]] || echo "lib/$folder is not in DSC_LAYERS"
  done
  for layer in "${layers[@]}"; do
    allowed+="|$layer"
    [[ -d $layer ]] || continue
    grep -rnE '^ *# *include +"' "$layer" | grep -vE "include +\"($allowed)/" | sed 's/$/: not from this layer or below/'
    [[ "$allowed|" == *'|io|'* ]] || grep -rnE "^ *# *include +$io_headers" "$layer" | sed 's/$/: I\/O below the io layer/'
  done
}

faults=$(cd "$project/lib" && find_faults 2>&1) || true
[[ -z $faults ]] || fail $'\n'"$faults"
