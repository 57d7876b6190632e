/**
 * How long a long run takes to open in the dashboard: `npx tsx bench/dashboard.ts [RUN]`, after `npm run build`.
 * Without RUN it first simulates one of 2,000 programs, which takes a few minutes.
 *
 * The clock runs from the start of a new `heurevo ui` process until Chromium, which is open already, has painted the
 * curve with every program on it. The messages are timed from the click, as the trace is read only then.
 */
import { once } from "node:events";
import { mkdtemp, rm } from "node:fs/promises";
import { cpus, loadavg, tmpdir } from "node:os";
import path from "node:path";
import type { Page } from "playwright-core";
import { launchChromium } from "../test/dashboard/browser.ts";
import { heurevo } from "../test/support/cli.ts";
import { simulate } from "../test/support/simulation.ts";

const programs = 2000;
const rounds = 5;
const targetSeconds = 2;

async function secondsUntil(page: Page, selector: string, start: number): Promise<number> {
  // A locator looks only every half second after a while. This looks at every frame, and waits for that one's paint.
  await page.evaluate(`new Promise(function look(painted) {
    requestAnimationFrame(() => (document.querySelector("${selector}") ? setTimeout(painted) : look(painted)));
  })`);
  return (performance.now() - start) / 1000;
}

async function open(page: Page, run: string) {
  const start = performance.now();
  const ui = heurevo(["ui", run, "--port", 0]);
  try {
    const failure = ui.then(({ stderr }) => Promise.reject(new Error(stderr)));
    await page.goto(String(await Promise.race([once(ui.stdout, "data"), failure])).trim(), { waitUntil: "commit" });
    const overview = await secondsUntil(page, ".chart .dot", start);
    const drawn = await page.locator(".chart .dot").count();
    const clicked = performance.now();
    await page.keyboard.press("4");
    return { overview, drawn, messages: await secondsUntil(page, "a.row", clicked) };
  } finally {
    ui.kill();
    await ui;
  }
}

function describe(seconds: number[]): { median: number; text: string } {
  const sorted = seconds.toSorted((a, b) => a - b);
  const median = sorted[Math.floor(sorted.length / 2)];
  return { median, text: `median ${median.toFixed(2)} s of ${sorted.map((value) => value.toFixed(2)).join(", ")}` };
}

const browser = await launchChromium();
const scratch = await mkdtemp(path.join(tmpdir(), "heurevo-bench-"));
try {
  const run = process.argv[2] ?? path.join(scratch, "run");
  if (process.argv[2] === undefined) await simulate({ folder: run, options: { programs, concurrency: 4 } });
  const results = [];
  for (let round = 0; round < rounds; round++) {
    const page = await browser.newPage();
    results.push(await open(page, run));
    await page.close();
  }
  const overview = describe(results.map((result) => result.overview));
  console.log(`${cpus().length} × ${cpus()[0].model}, load ${loadavg()[0].toFixed(1)}, Node ${process.version}`);
  console.log(`overview of ${results[0].drawn} programs: ${overview.text}; the target is under ${targetSeconds} s`);
  console.log(`then the messages: ${describe(results.map((result) => result.messages)).text}`);
  if (overview.median >= targetSeconds) process.exitCode = 1;
} finally {
  await browser.close();
  await rm(scratch, { recursive: true, force: true });
}
