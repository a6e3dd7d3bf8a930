#!/usr/bin/env bash
# The Debian package depends on every library that its programs load, and they run from it.
# shellcheck source=tests/pipelines/harness.sh
source "$(dirname "$0")/../pipelines/harness.sh"
needs dpkg-shlibdeps file

cpack --config "$DSC_BUILD_DIR/CPackConfig.cmake" -B .
dpkg-deb -x dsc-toolkit_*.deb root
depends=$(dpkg-deb -f dsc-toolkit_*.deb Depends)
for library in $(objdump -p root/usr/bin/* | awk '$1 == "NEEDED" { print $2 }' | sort -u); do
  dpkg-query -S "*/$library" | cut -d: -f1 >owners
  tr -s ', ' '\n' <<<"$depends" | grep -xFf owners >/dev/null || fail "nothing in '$depends' gives $library"
done
[[ -s root/usr/share/zsh/vendor-completions/_dsc-dec ]] || fail "Debian's zsh would not find the completions"

PATH=$PWD/root/usr/bin:$PATH
expect_contains 'the packaged chain' 235448000 \
  "$(dsc-enc test band=hf from=235448000 to=002320001 | dsc-mod | dsc-demod | dsc-dec | dsc-fmt)"
