#!/usr/bin/env bash
# Every type of record that dsc-log writes obeys its schema, which names every key.
# shellcheck source=tests/pipelines/harness.sh
source "$(dirname "$0")/harness.sh"
needs jq jsonschema

ship='235448000 nature=fire position=50:27N,3:31W time=09:32'
dsc-enc <<EOF | dsc-dec | dsc-log add north.db
distress from=$ship at=2026-07-12T09:33 rf_khz=8414.5
distress-relay from=232001234 casualty=$ship at=2026-07-12T09:34
distress-ack from=002320001 casualty=$ship at=2026-07-12T09:35
distress-cancel from=$ship at=2026-07-12T09:36
distress from=$ship at=2026-08-12T09:33
distress-cancel from=$ship at=2026-08-12T09:36
distress-relay from=002320001 casualty=unknown band=hf
distress from=244123000 at=2026-07-12T10:00
EOF
dsc-log mark north.db 244123000 genuine --note towed
mkfifo answers
# shellcheck disable=SC2094
dsc-log link send north.db --date 2026-07-12 <answers | dsc-log link receive linked.db --date 2026-07-12 >answers
dsc-log export north.db --for region -o export.jsonl
{
  cat export.jsonl
  dsc-log merge region.db export.jsonl
  dsc-log export linked.db
  dsc-log incidents north.db
  dsc-log report north.db --to json
} | jq -c 'select(.type != "dsc")' >records.jsonl
expect_equal 'types' 'export incident mark receipt report sicfas' "$(jq -r .type records.jsonl | sort -u | xargs)"

schema=$project/schema/log.schema.json
split -l 1 records.jsonl record-
instances=()
for file in record-*; do instances+=(--instance "$file"); done
jsonschema "${instances[@]}" "$schema"
expect_equal 'keys that the schema lacks' '' "$(jq -r --slurpfile schema "$schema" \
  '([del(.heard) | .. | objects | keys[]] - [$schema[0] | .. | .properties? // {} | keys[]])[]' records.jsonl)"
