import { expect } from "vitest";
import { RunReader } from "../../src/api/reader.ts";
import { createRandom } from "../../src/kit/random.ts";
import { test } from "../support/lab-test.ts";
import { expectFinished } from "../support/runs.ts";
import { startStandIns } from "../support/stand-ins.ts";
import { drawKills, examine, jobsIn, PHASES, runBroken, runUnbroken } from "./kills.ts";

test.concurrent("a run that is killed once in every phase decides as an unbroken one, and repeats no finished work", async ({
  lab,
}) => {
  const unbroken = await runUnbroken(lab);
  const redone = await runBroken(lab, unbroken, "broken", drawKills(unbroken, PHASES, createRandom("kills")));
  // One visit at a time on one slot: a kill finds at most one call or program under way.
  expect(redone.length).toBeLessThanOrEqual(PHASES.length);
});

test.concurrent("a run that is killed with several programs under way spends exactly its budget", async ({ lab }) => {
  const standIns = await startStandIns(lab);
  const random = createRandom("concurrent kills");
  const folder = lab.path("run");
  const together = ["--concurrency", 4, "--slots", 2];
  const resume = ["resume", "run", "--json", ...together];
  const first = standIns.run("run", "--islands", 2, "--programs", 6, "--plateau", 100, "--screen", 300, ...together);
  const jobs = async () => jobsIn(await RunReader.open(folder));

  const wrecks = [];
  for (const args of [first, resume, resume]) {
    // The run has over forty calls and evaluations, so each kill comes before its end.
    let left = 8 + random.below(6);
    const run = lab.start(args);
    standIns.onWork = () => --left <= 0 && run.kill();
    expect((await run.ended).signal, run.said()).toBe("SIGKILL");
    await lab.emptied();
    wrecks.push({ ...(await examine(folder, await jobs())), time: new Date().toISOString() });
  }
  standIns.onWork = () => undefined;
  await expectFinished(lab.start(resume), 6);

  const entries = await (await RunReader.open(folder)).entries();
  const asked = await jobs();
  for (const { entries: committed, finished, time } of wrecks) {
    expect(entries.slice(0, committed.length)).toEqual(committed);
    expect(finished).not.toEqual([]);
    expect(asked.filter((job) => job.time > time && finished.some(({ id }) => id === job.id))).toEqual([]);
  }
  const added = entries.flatMap(({ event }) => (event.type === "program.added" ? [event.program.id] : []));
  expect(added.sort()).toEqual(["p1", "p2", "p3", "p4", "p5", "p6"]);
});
