import { describe, expect } from "vitest";
import { kill } from "../support/lab.ts";
import { test } from "../support/lab-test.ts";
import { startCluster, startServer, streamsOn } from "../support/nats.ts";
import { eventsOf, expectFinished, expectStopped, messagesOf, startWorker } from "../support/runs.ts";
import { startStandIns } from "../support/stand-ins.ts";
import { until } from "../support/until.ts";

describe.concurrent("a run on a cluster", () => {
  // First, so that the others run while it sits out the run's minute of patience.
  test("stops if its server stays away, while a worker waits to serve the resume", async ({ lab }) => {
    const [server, standIns] = await Promise.all([startServer(lab), startStandIns(lab)]);
    const program = standIns.hold("train");
    const remote = ["--nats", server.url, "--slots", 0];
    const run = lab.start(standIns.run("run", ...remote));
    await startWorker(lab, server.url);
    await run.reaches("a program runs", () => program.work);
    await server.kill();
    await expectStopped(run, /^NATS could not .* for 60 s .*; check the server.*, then resume/);

    await server.start();
    await expectFinished(lab.start(["resume", "run", "--json", ...remote]));
    expect(standIns.repeats()).toEqual([program.work?.key]);
    expect(await streamsOn(server.url)).toEqual([]);
  });

  test("outlives a follower, and then the leader of its queues", async ({ lab }) => {
    const [{ url }, standIns] = await Promise.all([startCluster(lab), startStandIns(lab)]);
    const [call, program] = [standIns.hold("coder"), standIns.hold("validation")];
    const run = lab.start(standIns.run("run", "--nats", url, "--slots", 0));
    await startWorker(lab, url);
    const queues = () =>
      until("the queues have a leader and two replicas that are up to date", async () => {
        const streams = await streamsOn(url).catch(() => []);
        const cluster = streams.find(({ config }) => config.retention === "workqueue")?.cluster;
        return cluster?.leader && cluster.replicas?.filter(({ current }) => current).length === 2 && cluster;
      });
    const killNode = async (name = "") => kill((await startCluster(lab)).nodes[Number(name.at(-1))].pid);

    await run.reaches("the coder is called", () => call.work);
    await killNode((await queues()).replicas?.[0].name);
    call.release();

    await run.reaches("validation begins", () => program.work);
    await startCluster(lab);
    await killNode((await queues()).leader);
    program.release();

    await expectFinished(run);
    expect(standIns.repeats()).toEqual([]);
    await startCluster(lab);
    expect(await streamsOn(url)).toEqual([]);
  });

  test("starts and finishes while a node is down", async ({ lab }) => {
    const [{ url, nodes }, standIns] = await Promise.all([startCluster(lab), startStandIns(lab)]);
    kill(nodes[0].pid);
    await expectFinished(lab.start(standIns.run("run", "--nats", url)));
    expect(await streamsOn(url)).toEqual([]);
  });

  test("outlives a restart of the whole server, and what was under way is not done twice", async ({ lab }) => {
    const [server, standIns] = await Promise.all([startServer(lab), startStandIns(lab)]);
    const program = standIns.hold("train");
    const run = lab.start(standIns.run("run", "--nats", server.url, "--slots", 0));
    await Promise.all([startWorker(lab, server.url), startWorker(lab, server.url)]);
    await run.reaches("a program runs", () => program.work);

    await server.kill();
    await run.says(/The connection to NATS is lost/);
    await server.start();
    await run.reaches("the other instances are done", () => standIns.begun.filter(({ kind }) => kind === "train")[4]);
    program.release();

    await expectFinished(run);
    expect(standIns.repeats()).toEqual([]);
  });

  test("stops if the server comes back without its store, and resumes", async ({ lab }) => {
    const [server, standIns] = await Promise.all([startServer(lab), startStandIns(lab)]);
    const program = standIns.hold("train");
    const run = lab.start(standIns.run("run", "--nats", server.url, "--slots", 1));
    await run.reaches("a program runs", () => program.work);

    await server.kill();
    server.loseStore();
    await server.start();
    await expectStopped(run, /NATS has lost the run's queues.*; resume/);
    expect((await eventsOf(lab.path("run"))).at(-1)).toEqual({
      type: "run.stopped",
      cause: expect.stringMatching(/has lost/),
    });

    await expectFinished(lab.start(["resume", "run", "--json", "--nats", server.url]));
    expect(standIns.repeats()).toEqual([program.work?.key]);
  });

  test("stops at Ctrl-C while its server is away", async ({ lab }) => {
    const [server, standIns] = await Promise.all([startServer(lab), startStandIns(lab)]);
    const call = standIns.hold("planner");
    const run = lab.start(standIns.run("run", "--nats", server.url));
    await run.reaches("the planner is called", () => call.work);
    await server.kill();
    await run.says(/The connection to NATS is lost/);
    await expectStopped({ ended: run.ctrlC() }, /Stopped by Ctrl-C. Go on with: heurevo resume run/);
    await lab.emptied();
  });

  test("gives a dead worker's job to another", async ({ lab }) => {
    const [{ url }, standIns] = await Promise.all([startServer(lab), startStandIns(lab)]);
    const program = standIns.hold("train");
    const run = lab.start(standIns.run("run", "--nats", url, "--slots", 0));
    const doomed = await startWorker(lab, url);
    await run.reaches("a program runs", () => program.work);
    await doomed.kill();
    await run.says(new RegExp(`Worker ${doomed.name} has gone silent`));
    await run.says(/gone silent.*\nWaiting for a worker with slots/);
    await startWorker(lab, url);

    await expectFinished(run);
    expect(standIns.repeats()).toEqual([program.work?.key]);
  });

  test("gives a frozen worker's job to another, and is not misled when it thaws", async ({ lab }) => {
    const [{ url }, standIns] = await Promise.all([startServer(lab), startStandIns(lab)]);
    const [call, program] = [standIns.hold("coder"), standIns.hold("test")];
    const run = lab.start(standIns.run("run", "--nats", url, "--agents", "component-proposer,planner,interpreter"));
    const flags = ["--slots", 0, "--agents", "coder,code-improver", "--base-url", standIns.url];
    const frozen = await startWorker(lab, url, flags);
    await run.reaches("the coder is called", () => call.work);
    process.kill(frozen.pid, "SIGSTOP");
    call.release();
    await startWorker(lab, url, flags);

    await run.reaches("the winner is tested", () => program.work);
    process.kill(frozen.pid, "SIGCONT");
    await run.reaches("the late answer is in", async () => {
      const replies = await messagesOf(lab.path("run"), "agent.call.reply");
      return replies.some(({ from }) => from === `coder-${frozen.name}`);
    });
    program.release();
    expect((await expectFinished(run)).spending.coder.calls).toBe(1);
    expect(standIns.repeats()).toEqual([call.work?.key]);
  });

  test("stops, naming the job, when that kills every worker that takes it", async ({ lab }) => {
    const [{ url }, standIns] = await Promise.all([startServer(lab), startStandIns(lab)]);
    const flags = ["--slots", 0, "--agents", "coder", "--base-url", standIns.url];
    // Each worker is known by its key.
    const workers = await Promise.all([0, 1, 2, 3, 4].map((index) => startWorker(lab, url, flags, String(index))));
    standIns.onWork = ({ kind, by }) => kind === "coder" && workers[Number(by)].kill();
    const run = lab.start(standIns.run("run", "--nats", url, "--agents", "component-proposer,planner"));
    await expectStopped(run, /4 workers in a row died .* the job p1\/coder\/1; .* then resume/);
    expect(standIns.begun.filter(({ kind }) => kind === "coder")).toHaveLength(4);

    standIns.onWork = () => undefined;
    await expectFinished(lab.start(["resume", "run", "--json"]));
  });
});
