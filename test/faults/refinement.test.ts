import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { RunReader } from "../../src/api/reader.ts";
import { eventsOf } from "../support/audit.ts";
import { auditRefinement } from "../support/audit-refinement.ts";
import { test } from "../support/lab-test.ts";
import { examine, jobsIn } from "./kills.ts";

test("a real search survives a kill between the phases and one within refinement", async ({ lab }) => {
  const folder = lab.path("run");
  const alone = ["--concurrency", 1, "--slots", 1, "--json"];
  const search = ["--islands", 1, "--local-visits", 1, "--programs", 2, "--refine", 6, "--budget", 0.5];
  const resume = ["resume", "run", ...alone];
  const jobs = async () => jobsIn(await RunReader.open(folder));

  const wrecks = [];
  for (const [args, moment] of [
    [["run", "circles-square-5", "--out", "run", ...search, ...alone], /p2 from p1/],
    [resume, /p[45] from p/],
  ] as const) {
    const run = lab.start([...args]);
    await run.says(moment);
    expect((await run.kill()).signal).toBe("SIGKILL");
    await lab.emptied();
    wrecks.push({ ...(await examine(folder, await jobs())), time: new Date().toISOString() });
  }
  const summary = JSON.parse((await lab.run(resume)).stdout);
  expect(summary).toMatchObject({ status: "finished", programs: 8, best: { validation: null, test: null } });

  const entries = await (await RunReader.open(folder)).entries();
  const asked = await jobs();
  for (const { entries: committed, finished, time } of wrecks) {
    expect(entries.slice(0, committed.length)).toEqual(committed);
    expect(asked.filter((job) => job.time > time && finished.some(({ id }) => id === job.id))).toEqual([]);
  }
  const eventsIn = (list: typeof entries) => list.map(({ event }) => event);
  expect(eventsOf(eventsIn(wrecks[0].entries), "rewrite.finished")).toEqual([]);
  expect(auditRefinement(eventsIn(entries), 1).visits).toBe(6);

  const [best] = summary.solutions;
  expect(best.objective).toBeGreaterThanOrEqual(summary.best.train.fitness);
  const verified = await lab.run(["verify", "circles-square-5", "--solution", best.path, "--json"]);
  expect(JSON.parse(verified.stdout)).toMatchObject({ feasible: true, objective: best.objective });
  expect(JSON.parse(readFileSync(best.path, "utf8")).solution.circles).toHaveLength(5);

  const trace = await lab.run(["trace", "run", "--round", 6]);
  expect(trace.stdout).toMatch(/Round 6 · island 2 · rewrite \((explore|exploit)\).*rewriter.*rewrite\.finished/s);
});
