#!/usr/bin/env bash
# dsc-enc on its own: arguments, files, options and messages.
# shellcheck source=tests/pipelines/harness.sh
source "$(dirname "$0")/harness.sh"

call='test band=hf from=235448000 to=002320001'
read -ra words <<<"$call"
# A test call as it was logged off air.
sent='band=hf 125 111 125 110 125 109 125 108 125 107 125 106 120 105 120 104 0 120 23 120 20 0 0 23 10 20'
sent+=' 108 0 23 10 54 108 48 23 0 54 0 48 118 0 126 0 126 118 126 126 126 126 126 126 126 126 126 126'
sent+=' 117 126 113 126 117 117 117 113'

expect_equal 'words as arguments' "$sent" "$(dsc-enc "${words[@]}")"
expect_equal 'one argument' "$sent" "$(dsc-enc "$call")"
expect_equal 'standard input' "$sent" "$(dsc-enc <<<"$call")"
expect_equal '--band' "$sent" "$(dsc-enc --band hf test from=235448000 to=002320001)"
expect_equal 'the call names its band' "$sent" "$(dsc-enc --band vhf "$call")"
printf '\xef\xbb\xbf# calls\r\n\r\nTEST  Band=HF from=235 448 000 to=002320001\r\n' >./test
expect_equal 'a file saved on Windows, named like a kind' "$sent" "$(dsc-enc test)"
expect_equal 'with that file there' "$sent" "$(dsc-enc "${words[@]}")"
expect_contains 'words for later stages' 'time=2026-07-12T07:14:00.000Z band=hf rf_khz=2187.5 125' \
  "$(dsc-enc distress from=235448000 rf_khz=2187.5 at=2026-07-12T07:14Z)"

bit_count() { dsc-enc --bits "$@" | cut -d' ' -f2 | tr -d '\n' | wc -c; }
expect_equal 'an MF/HF alert lasts 7.2 s' 720 "$(bit_count distress band=hf from=235448000)"
expect_equal 'a VHF alert lasts 0.45 s' 540 "$(bit_count distress from=235448000)"
expect_equal 'ATIS lasts 0.3 s' 360 "$(bit_count atis atis=9244038075)"

printf '%s\n' "$call" 'test from=2320001' '{"type":"navtex"}' "$call" >mixed.txt
expect_failure 1 "dsc-enc: mixed.txt:2: from: '2320001' has 7 digits" dsc-enc mixed.txt
expect_equal 'the good lines' "$sent"$'\n'"$sent" "$(<failure.out)"
expect_failure 1 'not routine (--force sends it anyway)' dsc-enc all-ships category=routine from=002320001
expect_contains 'by force' ' 116 104 100 116 ' "$(dsc-enc --force all-ships category=routine from=002320001)"
expect_failure 1 "'mayday' is not a kind of call" dsc-enc mayday from=235448000
expect_failure 1 'from: missing' dsc-enc distress
expect_failure 1 'damaged' dsc-enc --force <<<'{"status":"damaged","kind":"distress","from":"235448000"}'
expect_failure 1 'missing from the pipe' dsc-enc <<<"$sent"
expect_failure 1 'dsc-fmt --to call is missing' dsc-enc <<<"\$CDDSC,16,0023200010,08,00,26,900067,,,,S,*2D"
expect_equal 'a comment after a tab' "$sent" "$(dsc-enc <<<"$call"$'\t# checked')"
expect_failure 2 '--band' dsc-enc --band uhf "$call"

dsc-enc -o out.txt "$call"
expect_failure 1 'absent.txt' dsc-enc -o out.txt absent.txt
expect_failure 1 'to: missing' dsc-enc -o out.txt test from=235448000
expect_equal 'a failure leaves the output alone' "$sent" "$(<out.txt)"

dsc-enc --help | sed -En 's/^ +dsc-enc ([a-z-]+ [a-z]+=.*)/\1/p' >examples.txt
(($(wc -l <examples.txt) >= 10)) || fail 'the help has lost its examples'
expect_equal 'the examples in the help' "$(wc -l <examples.txt)" "$(dsc-enc examples.txt | wc -l)"

sed -n '/^\.\\" begin dsc-enc --list/,/^\.\\" end/ { /^\./d; s/\\-/-/g; p; }' "$project/man/dsc-call.5" |
  diff - <(dsc-enc --list) || fail 'LAYOUTS in man/dsc-call.5 differs from dsc-enc --list'
