#!/usr/bin/env bash
# usage: run_examples.sh PAGE
# Runs the examples of a Markdown or man page, in one shell and one empty folder, with the tools on PATH.
# docs/development.md gives the convention.
page=$(realpath "${1:?usage: run_examples.sh PAGE}")
# shellcheck source=tests/pipelines/harness.sh
source "$(dirname "$0")/../pipelines/harness.sh"
# shellcheck source=tests/project/pages.sh
source "$project/tests/project/pages.sh"
export LC_ALL=C.UTF-8

# A man page goes through groff, so that what runs is what a reader would copy.
# shellcheck disable=SC2016  # The backquotes are Markdown's.
page_as_markdown() {
  if [[ $page == *.md ]]; then
    cat "$page"
  else
    sed -e 's/^\.EX.*/&\n```console/' -e 's/^\.EE.*/```\n&/' "$page" | render_man
  fi
}

# The lines of every console block, unindented, each block closed by a bare prompt.
console_lines() {
  page_as_markdown | awk '
    /^ *```console *$/ { indent = index($0, "`"); next }
    indent && /^ *```/ { indent = 0; print "$ "; next }
    indent { print substr($0, indent) }'
}

without_trailing_space() { sed 's/[[:space:]]*$//'; }

# matches EXPECTED ACTUAL
matches() {
  local pattern='' line newline=$'\n'
  while IFS= read -r line; do
    if [[ $line =~ ^\ *(\\\.){3}$ ]]; then
      pattern+="(.*$newline)?"
    else
      pattern+="${line//'\.\.\.'/[^$newline]*}$newline"
    fi
  done < <(printf '%s\n' "$1" | sed 's/[][\.*^$+?(){}|]/\\&/g')
  [[ $2$newline =~ ^$pattern$ ]]
}

# check_example COMMAND EXPECTED
check_example() {
  local example_status=0 example_expected example_actual
  printf '$ %s\n' "$1"
  set +u
  eval "$1" </dev/null >"$scratch/output" || example_status=$?
  set -u
  # 141 is a writer whose reader, such as head, has had enough.
  ((example_status == 0 || example_status == 141)) || fail "$page: exit status $example_status from: $1"
  example_expected=$(without_trailing_space <<<"$2")
  [[ -n $example_expected ]] || return 0
  example_actual=$(without_trailing_space <"$scratch/output")
  matches "$example_expected" "$example_actual" ||
    fail "$page: $1"$'\n'"--- the page shows"$'\n'"$example_expected"$'\n'"--- it prints"$'\n'"$example_actual"
}

# Whether the next line belongs to the command: after a backslash or a bar, or within a here-document.
is_unfinished() {
  local here_document="[^<]<< ?['\"]?([A-Za-z]+)"
  [[ $1 == *[\\\|] ]] || [[ $1 =~ $here_document && $1 != *$'\n'"${BASH_REMATCH[1]}" ]]
}

[[ $page == *.md ]] || needs groff
mapfile -t page_lines < <(console_lines)
mkdir examples && cd examples
page_command='' page_output='' page_examples=0
for page_line in "${page_lines[@]}"; do
  if is_unfinished "$page_command"; then
    page_command+=$'\n'$page_line
  elif [[ $page_line == '$ '* ]]; then
    if [[ -n $page_command ]]; then
      check_example "$page_command" "$page_output"
      page_examples=$((page_examples + 1))
    fi
    page_command=${page_line#'$ '} page_output=''
  else
    page_output+=$page_line$'\n'
  fi
done
[[ -z $page_command ]] || fail "$page: unfinished command: $page_command"
((page_examples > 0)) || fail "$page: no example was found in a console block or between .EX and .EE"
