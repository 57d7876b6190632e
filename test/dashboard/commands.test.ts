import { once } from "node:events";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { get } from "node:http";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import type { Overview } from "../../src/dashboard/answers.ts";
import { writeReport } from "../../src/dashboard/report.ts";
import { startDashboard } from "../../src/dashboard/server.ts";
import { ucbScores } from "../../src/method/bandit.ts";
import { replay } from "../../src/method/events.ts";
import { scheduleFold } from "../../src/method/schedule.ts";
import { heurevo, heurevoJson } from "../support/cli.ts";
import { scratchFolder } from "../support/scratch.ts";
import { simulate } from "../support/simulation.ts";
import { sampleRun, serve } from "./sample.ts";

const { folder, events, summary } = await sampleRun();

const overviewAt = async (url: string) => (await (await fetch(`${url}api/overview`)).json()) as Overview;

test("ui prints its address, serves the method's own figures, and ends on Ctrl-C", async () => {
  const ui = heurevo(["ui", folder, "--port", 0]);
  onTestFinished(() => void ui.kill());
  const url = String(await once(ui.stdout, "data")).trim();
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);

  const overview = await overviewAt(url);
  const { islands } = replay(scheduleFold({ islands: 2, localVisits: 2 }), events);
  const scores = ucbScores(
    islands.map(({ statistics }) => statistics),
    1.41,
  );
  expect(overview.islands.map(({ ucb }) => ucb && ucb.reward + ucb.exploration)).toEqual(
    scores.map((score) => expect.closeTo(score)),
  );
  expect(overview.spending).toEqual(summary.spending);
  ui.kill("SIGINT");
  expect((await ui).exitCode).toBe(0);
});

test("the server answers only to local names, under a strict policy, and serves no file", async () => {
  const { url } = await serve(folder);
  const statusAs = async (host: string) => {
    const [response] = await once(get(`${url}api/overview`, { headers: { host }, agent: false }), "response");
    return response.resume().statusCode;
  };
  expect(await Promise.all(["localhost:9000", "example.com", "localhost.example.com"].map(statusAs))).toEqual([
    200, 403, 403,
  ]);
  const policy = (await fetch(url)).headers.get("content-security-policy");
  expect(policy).toMatch(/^default-src 'none'; script-src 'sha256-[^ ]+';.*frame-ancestors 'none'$/);
  for (const file of ["run.json", "live.json", "best/program.ts", "api/constructor"])
    expect((await fetch(url + file)).status).toBe(404);
});

test("a dashboard without a run yet says to wait, and a second one finds a port of its own", async () => {
  const [first, second] = [await startDashboard(), await startDashboard()];
  onTestFinished(async () => void (await Promise.all([first.close(), second.close()])));
  expect(second.url).not.toBe(first.url);
  expect((await fetch(`${second.url}api/overview`)).status).toBe(503);
});

test("a stopped run shows its cause, and the same dashboard follows its resume", async () => {
  const run = { folder: path.join(scratchFolder(), "run"), options: { islands: 1, programs: 4 } };
  const stop = new AbortController();
  const onEvent = ({ type }: { type: string }) => type === "island.seeded" && stop.abort(new Error("Enough."));
  await expect(simulate({ ...run, signal: stop.signal, onEvent })).rejects.toThrow("Enough.");
  const { url } = await serve(run.folder);
  expect(await overviewAt(url)).toMatchObject({ status: "stopped", cause: "Enough.", best: { id: "p1" } });
  await simulate({ ...run, options: {} });
  expect(await overviewAt(url)).toMatchObject({ status: "finished", cause: null, spent: { programs: 4 } });
});

test("bad input gets one sentence, and a port in use starts no run", async () => {
  const { port } = new URL((await serve(folder)).url);
  const out = path.join(scratchFolder(), "run");
  const refusals = await Promise.all([
    heurevo(["ui", out]),
    heurevo(["ui", folder, "--port", "eighty"]),
    heurevo(["run", "tsp", "--ui", "--port", port, "--out", out]),
  ]);
  expect(refusals.map(({ exitCode, stderr }) => [exitCode, stderr])).toEqual([
    [2, expect.stringContaining("is not a run's folder")],
    [2, "--port eighty is no port; give a whole number up to 65535, or 0 for any free one."],
    [2, `Port ${port} is in use; choose another --port, or 0 for any free one.`],
  ]);
  expect(existsSync(out)).toBe(false);
});

test("report replaces an earlier report, and nothing else", async () => {
  const scratch = scratchFolder();
  const [report, notes] = ["new/report.html", "notes.html"].map((name) => path.join(scratch, name));
  await writeReport(folder, report);
  const written = await heurevoJson(["report", folder, "--out", report]);
  expect(written).toEqual({ path: report, bytes: readFileSync(report).length, omissions: [] });

  writeFileSync(notes, "<!doctype html>Mine.");
  for (const taken of [notes, scratch])
    await expect(writeReport(folder, taken)).rejects.toThrow("exists and is not a report");
  expect(readFileSync(notes, "utf8")).toBe("<!doctype html>Mine.");
});
