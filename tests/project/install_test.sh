#!/usr/bin/env bash
# The installed tools work by themselves, and another CMake project can use the installed library.
# shellcheck source=tests/pipelines/harness.sh
source "$(dirname "$0")/../pipelines/harness.sh"

# Naming the component keeps the list of files of a real installation, install_manifest.txt, as it is.
cmake --install "$DSC_BUILD_DIR" --prefix "$PWD/prefix" --component Unspecified >/dev/null
PATH=$PWD/prefix/bin:$PATH
for file in bin/dsc-demod share/man/man{1/dsc-enc.1,5/dsc-record.5,7/dsc.7} share/zsh/site-functions/_dsc-fmt \
  share/bash-completion/completions/dsc-fmt share/fish/vendor_completions.d/dsc-fmt.fish; do
  [[ -s prefix/$file ]] || fail "$file was not installed"
done
diff -r "$project/schema" prefix/share/dsc-toolkit/schema

call=(test from=235448000 to=002320001)
expect_equal 'the installed chain' 'ok 235448000' \
  "$(dsc-enc "${call[@]}" | dsc-mod | dsc-demod | dsc-dec | jq -r '.status + " " + .from')"

cmake -S prefix/share/doc/dsc-toolkit/examples/loopback -B example -DCMAKE_PREFIX_PATH="$PWD/prefix" >/dev/null
cmake --build example
expect_equal 'the example' 'ok 235448000' "$(example/loopback "${call[*]}" | jq -r '.status + " " + .from')"
expect_failure 1 'from' example/loopback 'test from=12x to=002320001'

exported=$(nm -DC --defined-only "$(find prefix -name libdsc-toolkit.so)")
expect_equal 'symbols outside the public interface' '' "$(grep -v 'dsc::api::' <<<"$exported")"
