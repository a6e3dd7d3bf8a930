#!/usr/bin/env bash
# The runner of examples must fail on a page that is wrong.
# shellcheck disable=SC2016  # The pages' text is not for this shell.
# shellcheck source=tests/pipelines/harness.sh
source "$(dirname "$0")/../pipelines/harness.sh"
needs groff

run_page() { bash "$project/tests/project/run_examples.sh" "$1"; }
run_block() {
  printf '%s\n' '```console' "$@" '```' >page.md
  run_page page.md
}

run_block '$ n=3' "\$ seq \$n | \\" '  tac' 3 2 1
run_block '$ seq 5' 1 ... 5 '$ echo "a (b) [c]* d"' 'a (b) [...]* d'
run_block '$ cat >f <<END' '$ text' END '$ wc -l <f' 1
expect_failure 1 'exit status 1' run_block '$ false | cat'
expect_failure 1 'it prints' run_block '$ seq 3' 1 2
expect_failure 1 'it prints' run_block '$ seq 3' '1...3'
expect_failure 1 'it prints' run_block '$ echo abc' 'a.c'
expect_failure 1 'no example' run_block 'false'

printf '%s\n' '.TH A 1' '.SH EXAMPLES' .RS .EX '$ printf \(aq%s\en\(aq \e' '  \-x 50°' '\-x' '50\(de' .EE .RE >a.1
expect_contains 'man page' '-x 50°' "$(run_page a.1)"
sed -i 's/^50/51/' a.1
expect_failure 1 'it prints' run_page a.1
