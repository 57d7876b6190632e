import { describe, expect } from "vitest";
import { test } from "../support/lab-test.ts";
import { startServer } from "../support/nats.ts";
import { expectFinished, expectStopped } from "../support/runs.ts";
import { startStandIns } from "../support/stand-ins.ts";
import { mountSmallDisk } from "./small-disk.ts";

describe.concurrent("a run stops with the cause, blames no program, and resumes when there is room again", () => {
  test("if its folder's disk fills", async ({ lab, lacks }) => {
    const [disk, standIns] = await Promise.all([mountSmallDisk(lab, lacks), startStandIns(lab)]);
    const { within } = disk;
    const folder = `${disk.folder}/run`;
    const call = standIns.hold("coder");
    const run = lab.start(standIns.run(folder), { within });
    await run.reaches("the coder is called", () => call.work);
    disk.fill();
    call.release();
    await expectStopped(run, /cannot be written \(.*no space left.*\); make room on the disk, then resume/i);

    const resume = () => lab.start(["resume", folder, "--json"], { within });
    disk.fill();
    await expectStopped(resume(), /no space left.*; .*room/i, 2);
    disk.makeRoom();
    await expectFinished(resume());
    expect(standIns.begun.filter(({ kind }) => kind === "planner")).toHaveLength(1);
  });

  test("if the disk of its sandbox fills", async ({ lab, lacks }) => {
    const [disk, standIns, { url }] = await Promise.all([
      mountSmallDisk(lab, lacks),
      startStandIns(lab),
      startServer(lab),
    ]);
    const launch = { within: disk.within, env: { TMPDIR: disk.folder } };
    const program = standIns.hold("train");
    const run = lab.start(standIns.run(lab.path("run"), "--nats", url, "--slots", 1), launch);
    await run.reaches("a program runs", () => program.work);
    disk.fill();
    program.release();
    await expectStopped(run, /The sandbox on \S+ keeps failing \(.*no space left.*\); .* then resume/);

    disk.makeRoom();
    await expectFinished(lab.start(["resume", lab.path("run"), "--json"], launch));
  });

  test("if the disk of its server fills", async ({ lab, lacks }) => {
    const [disk, standIns] = await Promise.all([mountSmallDisk(lab, lacks), startStandIns(lab)]);
    const launch = { within: disk.within, env: { TMPDIR: disk.folder } };
    const call = standIns.hold("component-proposer");
    const run = lab.start(standIns.run(lab.path("run")), launch);
    await run.reaches("the first call", () => call.work);
    disk.fill();
    call.release();
    await expectStopped(run, /nats-server has no space left in .*; make room .* then resume/);

    disk.makeRoom();
    await expectFinished(lab.start(["resume", lab.path("run"), "--json"], launch));
  });
});
