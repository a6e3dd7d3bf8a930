#!/usr/bin/env bash
# dsc-log as a user meets it: storing, searching, marking and reporting.
# shellcheck source=tests/pipelines/harness.sh
source "$(dirname "$0")/harness.sh"
needs jq sqlite3

fire='nature=fire position=50:27N,3:31W time=12:34'
dsc-enc <<EOT | dsc-dec >calls.jsonl
distress from=235448000 $fire at=2026-07-12T12:34:10
distress-ack from=002320001 casualty=235448000 $fire at=2026-07-12T12:35:40
distress-cancel from=235448000 $fire at=2026-07-12T12:38:00
test from=244123000 to=002320001 at=2026-07-13T08:00:00
distress from=235448000 $fire band=hf rf_khz=8414.5 at=2026-07-19T12:35:00
distress-verdict from=002320001 to=002320002 casualty=235448000 $fire verdict=false-uncancelled at=2026-07-19T15:00:00
distress from=244123000 nature=sinking at=2026-08-01T00:00:00
EOT
cat >>calls.jsonl <<'EOT'
{"type":"beacon","hex_id":"9D6C8D75075C70D","mmsi":"235448000","heard":{"time":"2026-08-02T00:00:00Z"}}
{"type":"navtex","status":"ok","text":"GALE 8\n'); DROP TABLE records; --","heard":{"time":"2026-08-03T00:00:00Z"}}
{"kind":"test","from":"211000010", "to":"002320001","mine":{"big":18446744073709551615,"é":[1.50,null]}}
EOT
count() { dsc-log calls "$@" | wc -l; }
states() { dsc-log incidents "$@" | jq -r .state | paste -sd ' '; }

# Records come back whole and in order of time, and only once however they are spelt.
tac calls.jsonl | dsc-log add log.db --tee | tac | cmp - calls.jsonl
dsc-log calls log.db | cmp - calls.jsonl
expect_contains "adding again" "0 added, 10 already" "$(dsc-log add -v log.db calls.jsonl 2>&1)"
expect_contains "after jq" "0 added, 9 already" "$(head -9 calls.jsonl | jq -cS . | dsc-log add -v log.db 2>&1)"
expect_contains "ready for dsc-fmt" 244123000 "$(dsc-log calls log.db --kind test | dsc-fmt)"

# As in a large log, the records lie in several blocks of the indexes.
sqlite3 log.db "UPDATE records SET id = id + 200000 WHERE kind = 'test'"
for filter in '--mmsi 235448000' '--mmsi 002320002,211000010' '--kind distress,test' '--type navtex,beacon' \
  '--category safety' '--since 2026-07-13T08:00 --until 2026-08-01' '--mmsi 244123000 --kind distress --since 2026-07-01'; do
  read -ra options <<<"$filter"
  found=$(dsc-log calls log.db "${options[@]}")
  [[ -n $found ]] || fail "$filter found nothing"
  expect_equal "$filter, as in dsc-fmt" "$(dsc-fmt --to json "${options[@]}" calls.jsonl 2>/dev/null)" "$found"
done

expect_contains "a period" "without a time" "$(dsc-log calls log.db --since 2030-01-01 2>&1)"

# A bad line loses nothing else, and is not passed on.
{ head -1 calls.jsonl && echo '{"kind":"test","from":"12"}' && echo '{"cut' && tail -1 calls.jsonl; } >bad.jsonl
expect_failure 1 "bad.jsonl:2: from" dsc-log add bad.db --tee bad.jsonl
expect_equal "good lines passed on and kept" "2 2" "$(wc -l <failure.out) $(count bad.db)"
dsc-enc test from=244123000 to=002320001 | expect_failure 1 "dsc-dec" dsc-log add bad.db

# A mistyped type is stored, with one warning; what a log has worked out is not taken back.
head -2 calls.jsonl | sed 's/"dsc"/"dcs"/' | dsc-log add bad.db 2>warning.txt
expect_contains "a mistyped type" "'dcs' is unknown" "$(<warning.txt)"
expect_equal "warnings, and records kept" "1 2" "$(wc -l <warning.txt) $(count bad.db --type dcs)"
dsc-log incidents log.db | expect_failure 1 "dsc-log export" dsc-log merge bad.db

# Files that are not this version's log are refused, and left alone.
cp calls.jsonl copy.jsonl
expect_failure 1 "not a call log" dsc-log add copy.jsonl calls.jsonl
cmp copy.jsonl calls.jsonl
sqlite3 other.db 'CREATE TABLE mine (x)'
sqlite3 bad.db 'PRAGMA user_version = 2'
cksum other.db bad.db >before
expect_failure 1 "not a call log" dsc-log add other.db calls.jsonl
expect_failure 1 "schema version 2, newer" dsc-log add bad.db calls.jsonl
expect_failure 1 "schema version 2, newer" dsc-log report bad.db
cksum other.db bad.db | cmp - before
expect_failure 1 "No such file" dsc-log incidents missing.db
[[ ! -e missing.db ]] || fail "a reader made a log"
echo >one-byte
for file in one-byte . /dev/null; do expect_failure 1 "not a call log" dsc-log add "$file" calls.jsonl; done
expect_failure 2 "name of a file" dsc-log add - calls.jsonl
expect_failure 2 "the log itself" dsc-log report log.db -o ./log.db
expect_failure 2 "the log itself" dsc-log export log.db -o log.db-wal
expect_failure 2 "the log itself" dsc-log add log.db calls.jsonl log.db
expect_failure 2 "the name is empty" dsc-log export log.db --for ''
for name in :memory: 'file:x?mode=memory'; do
  dsc-log add "$name" calls.jsonl
  expect_equal "$name, which SQLite would take for its own" 10 "$(count "./$name")"
done

# Incidents and marks.
expect_equal "states" "false-cancelled false-uncancelled open" "$(states log.db)"
expect_equal "a month" "open" "$(states log.db --month 2026-08)"
expect_equal "by state" "false-uncancelled" "$(states log.db --state false-uncancelled)"
expect_failure 1 "2 incidents match" dsc-log mark log.db 235448000 genuine
expect_failure 1 "no incident matches" dsc-log mark log.db 0123456789 genuine
expect_failure 2 "not a verdict" dsc-log mark log.db 244123000 maybe
expect_failure 2 "not a month" dsc-log report log.db --month July
note='=1+1 <script>alert(1)</script>'$'\e[2J'
dsc-log mark log.db 244123000 false-uncancelled --note "$note"
expect_equal "note" "$note" "$(dsc-log incidents log.db --mmsi 244123000 | jq -r '.marks[0].note')"
id=$(dsc-log incidents log.db | jq -rs '.[0].id')
dsc-log mark log.db "$id" genuine
expect_equal "marked" "acknowledged false-uncancelled false-uncancelled" "$(states log.db)"
dsc-log mark log.db 235448000 false-cancelled --until 2026-07-13

# A beacon stands beside the incident that is near it in time.
echo '{"type":"beacon","hex_id":"9D6C8D75075C70D","mmsi":"235448000","heard":{"time":"2026-07-12T13:00:00Z"}}' |
  dsc-log add log.db
expect_equal "beacons" "1 0 0" "$(dsc-log incidents log.db | jq '.beacons | length' | paste -sd ' ')"

# Reports.
echo '235448000,MARY & ROSE' >names.csv
expect_equal "JSON report" '[3,100,["235448000",2],["Netherlands","United Kingdom"],["8mhz","vhf"],[2,1],90]' \
  "$(dsc-log report log.db --to json | jq -c '[.total.alerts, .total.false_percent, (.offenders[] | [.casualty, .false]),
       [.countries[].country], [.bands[].band], [.months[].false], .acks[0].median_s]')"
expect_equal "CSV report" \
  "$id,235448000,MARY & ROSE,United Kingdom,2026-07-12T12:34:10.000Z,fire,50.45,-3.516667,vhf,false-cancelled,direct,90.0" \
  "$(dsc-log report log.db --to csv --names names.csv | sed -n 2p | cut -d, -f1-12)"
expect_equal "CSV of one table" "2026-07,2,2,1,1,100.0" "$(dsc-log report log.db --to csv --table months | sed -n 2p)"
expect_contains "a note is no formula" ",'=1+1" "$(dsc-log report log.db --to csv)"
text=$(dsc-log report log.db)
for part in "2026-07-12 12:34:10" "50°27'N 003°31'W" "8 MHz" "Repeat offenders" 9D6C8D75075C70D; do
  expect_contains "text report" "$part" "$text"
done
[[ $text != *$'\e'* ]] || fail "a note reached the terminal as a command"
dsc-log report log.db -o report.html
expect_contains "HTML report" "</html>" "$(<report.html)"
! grep -qF '<script>alert(1)' report.html || fail "a note reached the page as markup"

# What is not known is null, and a long table is printed in parts, in order of ship.
{
  echo '{"type":"sicfas","casualty":null}'
  seq -f '{"type":"sicfas","casualty":"%.0f"}' 235001000 -1 235000001
} | dsc-log add long.db
expect_equal "unknowns" '[null,null,null,null]' \
  "$(dsc-log report long.db --to json | jq -c '[.alerts[-1].casualty, .countries[-1].country, .bands[0].band, .months[0].month]')"
dsc-log report long.db --table alerts | awk '/ direct$/ || /^Incident/ { print $2 }' |
  cmp - <(echo Ship && seq 235000001 235001000 && echo Ship && echo unknown)

# A writer that was killed at its very start leaves an empty file.
: >empty.db
for format in text csv json html; do dsc-log report empty.db --to "$format" >/dev/null; done
expect_equal "empty log" 0 "$(count empty.db)"
