#!/usr/bin/env bash
# The three shells complete commands, options and choices.
# shellcheck disable=SC2016  # The quoted scripts are for other shells.
# shellcheck source=tests/pipelines/harness.sh
source "$(dirname "$0")/../pipelines/harness.sh"
needs zsh fish
completions=$DSC_BUILD_DIR/completions
export HOME=$PWD

in_bash() {
  bash -c 'read -ra COMP_WORDS <<<"$2"; COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); source "$1/${COMP_WORDS[0]}"
    "_${COMP_WORDS[0]}" "${COMP_WORDS[0]}" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"; echo "${COMPREPLY[@]}"' \
    bash "$completions/bash" "$1"
}

in_fish() { fish -c 'set -p fish_complete_path $argv[1]; complete -C $argv[2]' "$completions/fish" "$1"; }

# zsh completes only on a terminal. After the tab, the line is turned into an echo of itself.
in_zsh() {
  timeout 120 zsh -fc 'zmodload zsh/zpty; zpty shell zsh -fi
    zpty -w shell "bindkey -e; fpath=(${(q)1} \$fpath); autoload compinit; compinit -uD; echo rea\"\"dy"
    zpty -r shell screen "*ready*"
    zpty -w shell "$2$3 >line; echo do\"\"ne$4echo "
    zpty -r shell screen "*done*"' zsh "$completions/zsh" "$1" $'\t\cE' $'\cA'
  cat line
}

for shell in bash zsh fish; do
  expect_contains "$shell: an option" --band "$("in_$shell" 'dsc-mod --ban')"
  expect_contains "$shell: a choice" geojson "$("in_$shell" 'dsc-fmt --to geo')"
  expect_contains "$shell: a command" incidents "$("in_$shell" 'dsc-log inc')"
  expect_contains "$shell: an option of a command" --since "$("in_$shell" 'dsc-log incidents log.db --sinc')"
done

for script in "$completions"/bash/*; do bash -n "$script"; done
for script in "$completions"/zsh/*; do zsh -n "$script"; done
for script in "$completions"/fish/*; do fish -n "$script"; done
