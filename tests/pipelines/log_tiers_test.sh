#!/usr/bin/env bash
# Records go from station to region to world: by export and merge, and over the SICFAS link.
# shellcheck source=tests/pipelines/harness.sh
source "$(dirname "$0")/harness.sh"
needs jq

for number in $(seq 100 219); do
  echo "distress from=235${number}000 nature=fire position=50:27N,3:31W time=09:32 at=2026-07-12T09:33 band=hf rf_khz=8414.5"
  ((number % 3)) || echo "distress-cancel from=235${number}000 nature=fire at=2026-07-12T09:35"
done | dsc-enc | dsc-dec >calls.jsonl

# send STATION: prints how many records went.
send() {
  dsc-log export "$1.db" --for region | tee sent.jsonl | dsc-log merge region.db | dsc-log confirm "$1.db"
  echo $(($(wc -l <sent.jsonl) - 1))
}

head -100 calls.jsonl | dsc-log add north.db
tail -100 calls.jsonl | dsc-log add south.db
expect_equal "first exports" "100 100" "$(send north) $(send south)"
expect_equal "nothing new" 0 "$(send north)"
dsc-log mark north.db 235100000 false-uncancelled --note "no fire"
expect_equal "only what is new" 1 "$(send north)"
expect_equal "another peer" 102 "$(dsc-log export north.db --for archive | wc -l)"
for tier in region region north; do dsc-log export "$tier.db" | dsc-log merge world.db; done
expect_equal "no duplicates" 161 "$(dsc-log calls world.db | wc -l)"
expect_equal "the mark has travelled" false-uncancelled "$(dsc-log incidents world.db --mmsi 235100000 | jq -r .state)"
cmp <(dsc-log incidents region.db) <(dsc-log incidents world.db)

# An export that is cut short or loses a line earns no receipt, and so is sent again.
dsc-log add north.db calls.jsonl
dsc-log export north.db --for region -o new.jsonl
head -5 new.jsonl | dsc-log merge region.db | expect_failure 1 "no receipt came" dsc-log confirm north.db
sed 7d new.jsonl | expect_failure 1 "had 60 records, but 59 arrived" dsc-log merge region.db
[[ ! -s failure.out ]] || fail "a receipt for a broken export"
dsc-log merge region.db new.jsonl >receipt.jsonl
expect_failure 1 "another log" dsc-log confirm south.db receipt.jsonl
expect_equal "sent again" 60 "$(send north)"
dsc-log confirm north.db receipt.jsonl
expect_equal "a receipt can come twice" 0 "$(send north)"

# over_link FROM TO FORWARD BACK SEND-OPTION...: the filters are what the link does to each direction.
mkfifo answers
over_link() {
  # shellcheck disable=SC2094
  dsc-log link send "$1" --date 2026-07-12 -v "${@:5}" <answers 2>send.err | $3 |
    dsc-log link receive "$2" --date 2026-07-12 | { $4 || true; } >answers
}
alerts() { dsc-log incidents "$1" | jq -c '[.casualty, .state, .nature, .position, .position_time, .bands]' | sort; }

over_link north.db clean.db cat cat
expect_contains "99 records a frame" "120 delivered, 0 repeated, frames sent: 2" "$(<send.err)"
cmp <(alerts north.db) <(alerts clean.db)

# Nearly half of the records are hit each time, and some of the answers.
over_link north.db noisy.db "dsc-sim --ber 0.003 --seed 1" "dsc-sim --ber 0.003 --seed 2"
repeated=$(sed -E 's/.* ([0-9]+) repeated.*/\1/' send.err)
((repeated > 50 && repeated < 600)) || fail "$repeated records were repeated"
cmp <(dsc-log calls clean.db | sort) <(dsc-log calls noisy.db | sort)

# Sending a day again adds nothing, and an alert that came both ways counts once.
over_link north.db noisy.db cat cat
expect_equal "records after a second sending" 120 "$(dsc-log calls noisy.db | wc -l)"
over_link noisy.db world.db cat cat
cmp <(alerts north.db) <(alerts world.db)

# The first answer comes only after its frame has been repeated, and the last frame is then lost. The sender
# must not take the spare answer for that frame's.
late_answer() { read -r first && read -r second && printf '%s\n' "$first" "$second" && cat; }
lose_short_frame() {
  local line lost=
  while read -r line; do
    if [[ -z $lost && ${#line} -lt 10000 ]]; then lost=yes; else echo "$line"; fi
  done
}
dsc-log add late.db </dev/null
over_link north.db late.db lose_short_frame late_answer --timeout 3
cmp <(alerts north.db) <(alerts late.db)

# Noise that is not text does not end the sending.
add_noise() { printf '%s\n1\0001\n' 1010101010101010 && cat; }
over_link north.db late.db cat add_noise

expect_failure 1 "link has closed" dsc-log link send north.db --date 2026-07-12 </dev/null
expect_failure 1 "no answer" dsc-log link send north.db --date 2026-07-12 --timeout 0.01 0<>answers
expect_failure 1 "not bits" dsc-log link receive clean.db --date 2026-07-12 <receipt.jsonl
expect_failure 2 "--date is required" dsc-log link send north.db
