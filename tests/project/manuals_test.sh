#!/usr/bin/env bash
# Each tool's --help and man page list the same options and commands, in one style, and groff has no complaint.
# shellcheck source=tests/pipelines/harness.sh
source "$(dirname "$0")/../pipelines/harness.sh"
# shellcheck source=tests/project/pages.sh
source "$project/tests/project/pages.sh"
needs groff

# help_terms HEADING COMMAND...: the left column of one section of the help.
help_terms() {
  "${@:2}" --help | sed -En "/^$1:\$/,/^\$/ s/^ {2,6}([^ ]+( [^ ]+)*).*/\\1/p"
}

leading_options() { { grep -oE '^(--?[[:alnum:]][[:alnum:]-]*(, )?)+' || true; } | tr -s ', ' '\n'; }

help_options() {
  local subcommand
  help_terms Options "$@" | leading_options
  for subcommand in $(help_terms Commands "$@"); do help_options "$@" "$subcommand"; done
}

# The options that head a tagged paragraph.
man_options() {
  { printf '.TH TAGS 1\n.SH TAGS\n.nf\n' && sed -En '/^\.T[PQ]/{n;p}; s/^\.IP "([^"]*)".*/\1/p' "$1"; } | render_man |
    { grep -E '^ *-' || true; } | { grep -oE '(^| )--?[[:alpha:]][[:alnum:]-]*' || true; } | tr -d ' '
}

# Each entry of the help on one line.
help_entries() {
  "$@" --help | sed -En '2p; /^(Commands|Arguments|Options):$/,/^$/p' | tr '\n' '\r' | sed -E 's/\r {26}/  /g' | tr '\r' '\n'
}

check_style() {
  local subcommand
  help_entries "$@" | grep -E '^ +[^ ]+( [^ ]+)*  +[a-z]|^[a-z]|[a-z)]\.$|\(default [^)]' | sed "s/^/$*: not in the style of the others: /" || true
  for subcommand in $(help_terms Commands "$@"); do check_style "$@" "$subcommand"; done
}

check_tool() {
  local tool=$1 page=$project/man/$1.1 word
  [[ -f $page ]] || { echo "$tool has no man page" && return; }
  render_man <"$page" >page.txt
  help_options "$tool" | sort -u >help.txt
  grep -qx -e --help help.txt || echo "$tool: no options were found in --help"
  for word in $(<help.txt) $(help_terms Commands "$tool"); do
    grep -qE -e "(^|[^[:alnum:]-])$word(\$|[^[:alnum:]-])" page.txt || echo "$tool: $word is in --help but not in the man page"
  done
  man_options "$page" | sort -u | comm -23 - help.txt | sed "s/.*/$tool: & is in the man page but not in --help/"
  check_style "$tool"
  render_man <"$project/man/dsc.7" | grep -F "$tool(1)" >/dev/null || echo "dsc.7 does not mention $tool(1)"
}

{
  for main in "$project"/tools/dsc-*/main.cpp; do check_tool "$(basename "$(dirname "$main")")"; done
  for page in "$project"/man/*.[1-9]; do { render_man <"$page" >/dev/null; } 2>&1 | sed "s|^|${page##*/}: |"; done
} >faults.txt
[[ ! -s faults.txt ]] || fail $'\n'"$(<faults.txt)"
