#!/usr/bin/env bash
# The HTML page works in a browser.
# shellcheck source=tests/pipelines/harness.sh
source "$(dirname "$0")/harness.sh"
# shellcheck source=tests/pipelines/fmt_calls.sh
source "$project/tests/pipelines/fmt_calls.sh"
needs chromium

{
  records "$test_call" | jq -c 'range(1; 2999) as $i | .heard += {time: (1783840000 + $i * 30 | todate), ebn0_db: ($i / 100)}'
  records "$warning" "$alert"
} >calls.jsonl
echo '235448000,</script><img src=x><!--' >names.csv
dsc-fmt --to html --names names.csv --position 50,-5 -o page.html calls.jsonl
grep -q "Natural Earth" page.html || fail "the coastline is not credited"
{ echo '<script>' && cat "$project/tests/pipelines/fmt_page_driver.js" && echo '</script>'; } >>page.html

flags=(--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-sync
  --disable-component-update --user-data-dir="$PWD/profile" "--window-size=1280,900" --enable-logging=stderr
  --remote-debugging-pipe)
[[ $EUID != 0 ]] || flags+=(--no-sandbox)

# The browser stays open for as long as its debugging pipe does.
mkfifo control
chromium "${flags[@]}" "file://$PWD/page.html" 3<control 4>/dev/null >console.txt 2>&1 &
exec 5>control
timeout 300 bash -c 'until grep -qE "FOUND|Uncaught" console.txt; do sleep 0.2; done' || true
exec 5>&-
wait $! || true

found=$(grep -o 'FOUND .* END' console.txt) || fail "the page did not finish: $(<console.txt)"
expect_equal "the page" "$(jq -c . <<'EOF'
{"first": "distress", "name": "235448000 </script><img src=x><!--", "count": "1–50 of 3,000", "rows": 50,
 "bars": true, "drawn": [true, true, true], "fetched": 0, "markup": 0, "weakest": "0.0", "strongest": "30.0",
 "searched": ["1–1 of 1", "all-ships", 0]}
EOF
)" "${found:6:-4}"
