import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { describe, expect } from "vitest";
import { FORMAT } from "../../src/store/run-folder.ts";
import { kill } from "../support/lab.ts";
import { test } from "../support/lab-test.ts";
import { eventsOf, expectFinished, expectStopped } from "../support/runs.ts";
import { startStandIns } from "../support/stand-ins.ts";

function snapshotOf(folder: string) {
  return readdirSync(folder, { recursive: true, encoding: "utf8" }).map((name) => {
    const { size, mtimeMs } = statSync(path.join(folder, name));
    return { name, size, mtimeMs };
  });
}

describe.concurrent("a run on one machine", () => {
  test("stops at Ctrl-C without waiting for a call or a program, and resumes", async ({ lab }) => {
    const standIns = await startStandIns(lab);
    // Neither is ever released, so a stop that waited for one would never come.
    const held = [standIns.hold("train"), standIns.hold("interpreter")];
    const resume = ["resume", "run", "--json", "--slots", 1];
    for (const [index, args] of [standIns.run("run", "--slots", 1), resume].entries()) {
      const run = lab.start(args);
      await run.reaches("the work begins", () => held[index].work);
      await expectStopped({ ended: run.ctrlC() }, /^Stopped by Ctrl-C. Go on with: heurevo resume run$/);
      expect(readdirSync(lab.temporary)).toEqual([]);
      expect(readdirSync(lab.path("run"))).not.toContain("live.json");
      expect((await eventsOf(lab.path("run"))).at(-1)).toEqual({ type: "run.stopped", cause: "Stopped by Ctrl-C." });
      await lab.emptied();
    }
    await expectFinished(lab.start(resume));
    expect(standIns.repeats()).toEqual(held.map(({ work }) => work?.key));
  });

  test("stops when its private server dies, and resumes", async ({ lab }) => {
    const standIns = await startStandIns(lab);
    const program = standIns.hold("train");
    const run = lab.start(standIns.run("run", "--slots", 1));
    await run.reaches("a program runs", () => program.work);
    const server = (await lab.processes()).find(({ command }) => /^\S*nats-server --config/.test(command));
    kill(server?.pid);

    await expectStopped(run, /^The run's nats-server ended \(killed by signal 9\); resume/);
    await lab.emptied();
    await expectFinished(lab.start(["resume", "run", "--json"]));
    expect(standIns.repeats()).toEqual([program.work?.key]);
  });

  test("keeps other writers out of its folder and lets readers in; a newer format is left untouched", async ({
    lab,
  }) => {
    const standIns = await startStandIns(lab);
    const call = standIns.hold("code-improver");
    const run = lab.start(standIns.run("run"));
    await run.reaches("the visit begins", () => call.work);
    const [live] = await Promise.all([
      lab.run(["history", "run", "--json"]),
      expectStopped(lab.start(["resume", "run"]), /run is in use by another heurevo process; wait/, 2),
      expectStopped(lab.start(standIns.run("run")), /run already holds a run; go on with heurevo resume/, 2),
    ]);
    call.release();
    await expectFinished(run);
    const soFar = live.stdout.split("\n").map((line) => JSON.parse(line));
    expect(soFar.at(-1)).toMatchObject({ type: "turn.started", turn: "p2" });
    expect(soFar).toMatchObject((await eventsOf(lab.path("run"))).slice(0, soFar.length));

    const manifest = lab.path("run", "run.json");
    writeFileSync(manifest, JSON.stringify({ ...JSON.parse(readFileSync(manifest, "utf8")), format: FORMAT + 1 }));
    const before = snapshotOf(lab.path("run"));
    for (const command of ["resume", "history"])
      await expectStopped(lab.start([command, "run"]), /has format \d+, and this heurevo reads up to \d+; upgrade/, 2);
    expect(snapshotOf(lab.path("run"))).toEqual(before);
  });
});
