#!/usr/bin/env bash
# The story that scripts/three-stations plays, from audio to the world's report.
# shellcheck source=tests/pipelines/harness.sh
source "$(dirname "$0")/harness.sh"
needs jq

"$project/scripts/three-stations" out >report.txt
expect_contains "report" "Repeat offenders" "$(<report.txt)"
[[ -s out/world.html ]] || fail "no HTML report"
expect_equal "incidents" '["235448000","false-cancelled","cancel",["north","south"],false]
["227123450","acknowledged",null,["south"],false]
["235448000","false-uncancelled","verdict",["north","south"],false]
["244123000","false-uncancelled","mark",["north"],false]
[null,"open",null,["north"],true]
["710878000","false-cancelled","link",["island"],false]' \
  "$(dsc-log incidents out/world.db | jq -c '[.casualty, .state, .decided_by, .stations, .second_hand]')"
