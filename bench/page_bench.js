#!/usr/bin/env node
// usage: bench/page_bench.js [PAGE.html]
// The CPU time that headless Chromium's main thread spends on a report. Without a page it makes one of 100,000
// calls from all over the world, for which dsc-fmt must be on PATH.
"use strict";

const { execFileSync, spawn } = require("child_process");
const fs = require("fs");
const path = require("path");

function madeUpCall(i) {
  const spread = (step, range) => ((i * step) % 1) * range;
  return {
    kind: i % 100 ? "position-reply" : "distress",
    from: String(232000000 + ((i * 7919) % 20000)),
    position: { lat: spread(0.7548776662, 130) - 60, lon: spread(0.5698402910, 360) - 180 },
    heard: { time: new Date(Date.UTC(2026, 6) + i * 25000).toISOString(), rf_khz: 8414.5, ebn0_db: i % 30 },
  };
}

function makePage(file) {
  const input = Array.from({ length: 100000 }, (_, i) => JSON.stringify(madeUpCall(i))).join("\n");
  execFileSync("dsc-fmt", ["--to", "html", "-o", file], { input });
  return file;
}

// Starts the browser, and gives a function that sends it a DevTools command.
function startBrowser(profile) {
  const flags = `--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
    --disable-component-update --disable-sync --remote-debugging-pipe --window-size=1440,1100`.split(/\s+/);
  if (process.getuid() === 0) flags.push("--no-sandbox");
  const browser = spawn("chromium", [...flags, `--user-data-dir=${profile}`], {
    stdio: ["ignore", "ignore", "ignore", "pipe", "pipe"],
  });
  const waiting = [];
  let unread = "";
  browser.stdio[4].on("data", (data) => {
    const messages = (unread + data).split("\0");
    unread = messages.pop();
    for (const { id, result } of messages.map((text) => JSON.parse(text))) waiting[id]?.(result);
  });
  return (method, params = {}, sessionId = undefined) =>
    new Promise((resolve) => {
      browser.stdio[3].write(`${JSON.stringify({ id: waiting.push(resolve) - 1, method, params, sessionId })}\0`);
    });
}

async function measure(send, page) {
  const { targetId } = await send("Target.createTarget", { url: "about:blank" });
  const { sessionId } = await send("Target.attachToTarget", { targetId, flatten: true });
  // Starting from a file keeps the page in the process that is measured.
  await send("Page.navigate", { url: `file://${path.dirname(page)}/` }, sessionId);
  await send("Performance.enable", { timeDomain: "threadTicks" }, sessionId);
  const cpu = async () =>
    (await send("Performance.getMetrics", {}, sessionId)).metrics.find(({ name }) => name === "ThreadTime").value;
  const run = (code) =>
    send(
      "Runtime.evaluate",
      {
        expression: `(async () => { ${code};
          await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))); })()`,
        awaitPromise: true,
      },
      sessionId,
    );
  const step = async (name, action) => {
    const before = await cpu();
    await action();
    console.log(`${name.padEnd(8)}${((await cpu()) - before).toFixed(2)} s`);
  };
  await step("open", async () => {
    await send("Page.navigate", { url: `file://${page}` }, sessionId);
    await run(`if (document.readyState !== "complete") await new Promise((done) => (onload = done))`);
  });
  await step("sort", () => run(`document.querySelector('[title="Sort by From"]').click()`));
  await step("zoom", () => run(`document.querySelector('[title="Zoom in"]').click()`));
  await step("search", () =>
    run(`Object.assign(document.querySelector("input"), { value: "2320012" }).dispatchEvent(new Event("input"))`),
  );
}

const scratch = fs.mkdtempSync(path.join(require("os").tmpdir(), "page-bench-"));
process.on("exit", () => fs.rmSync(scratch, { recursive: true, maxRetries: 5 }));
const page = path.resolve(process.argv[2] ?? makePage(path.join(scratch, "page.html")));
const send = startBrowser(path.join(scratch, "profile"));
measure(send, page).then(() => send("Browser.close"));
