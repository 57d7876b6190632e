import { existsSync } from "node:fs";
import { hostname } from "node:os";
import { pino } from "pino";
import { describe, expect } from "vitest";
import { RunReader } from "../../src/api/reader.ts";
import { connectTransport } from "../../src/bus/connect.ts";
import { Mailbox } from "../../src/bus/mailbox.ts";
import { test } from "../support/lab-test.ts";
import { startServer, streamsOn } from "../support/nats.ts";
import { eventsOf, expectFinished, expectStopped, messagesOf, startWorker } from "../support/runs.ts";
import { startStandIns } from "../support/stand-ins.ts";
import { gate } from "../support/until.ts";

describe.concurrent("workers", () => {
  test("a run that only coordinates waits for workers, which join and leave as it goes on", async ({ lab }) => {
    const [{ url }, standIns] = await Promise.all([startServer(lab), startStandIns(lab)]);
    const program = standIns.hold("train");
    const run = lab.start(standIns.run("run", "--nats", url, "--slots", 0, "--agents", "coder"));
    await run.says(/Waiting for a worker with slots for the node runtime/);
    await run.says(/Waiting for a worker that answers as component-proposer, planner, debugger/);

    const agents = "component-proposer,planner,debugger,code-improver,plan-improver,component-improver,interpreter";
    const [, first] = await Promise.all([
      startWorker(lab, url, ["--slots", 0, "--agents", agents, "--base-url", standIns.url], "key-of-the-worker"),
      startWorker(lab, url),
    ]);
    await run.reaches("a program runs", () => program.work);
    expect((await first.ctrlC()).exitCode).toBe(0);
    const second = await startWorker(lab, url);
    await expectFinished(run);

    expect(standIns.repeats()).toEqual([program.work?.key]);
    const withItsKey = standIns.begun.filter(({ by }) => by === "key-of-the-worker").map(({ kind }) => kind);
    expect(withItsKey).toEqual(["component-proposer", "planner", "code-improver", "interpreter"]);
    const evaluations = await messagesOf(lab.path("run"), "evaluate.reply");
    expect(new Set(evaluations.map(({ from, facts }) => `${from} on ${facts.host}`))).toEqual(
      new Set([`evaluator-${second.name} on ${hostname()}`]),
    );
    await second.says(/Left run/);
    expect(await streamsOn(url)).toEqual([]);
  });

  test("one slot serves two runs in turn", async ({ lab }) => {
    const { url } = await startServer(lab);
    const both = await Promise.all([startStandIns(lab), startStandIns(lab)]);
    const order: number[] = [];
    const ready = gate();
    const runs = both.map((standIns, index) => {
      standIns.onWork = ({ kind }) => kind === "train" && order.push(index) && ready.opened;
      return lab.start(standIns.run(`run-${index}`, "--nats", url, "--slots", 0));
    });
    const worker = await startWorker(lab, url);
    await worker.says(/Serving run[\s\S]*Serving run/);
    await worker.reaches("both runs have queued their seed's five instances", async () => {
      const queues = (await streamsOn(url)).filter(({ config }) => config.retention === "workqueue");
      return queues.filter(({ state }) => state.messages === 5).length === 2;
    });
    ready.open();
    await Promise.all(runs.map((run) => expectFinished(run)));

    // Served one after the other, a run would have all five before the other had one.
    const share = order.slice(0, 6).filter((index) => index === 0).length;
    expect([2, 3, 4], String(order)).toContain(share);
  });

  test("a worker keeps its key from other endpoints, and runs no command for a run", async ({ lab }) => {
    const [{ url }, own, other] = await Promise.all([startServer(lab), startStandIns(lab), startStandIns(lab)]);
    const flags = ["--slots", 0, "--agents", "all", "--base-url", own.url];
    const worker = await startWorker(lab, url, flags, "key-of-the-worker");
    const idle = ["--nats", url, "--slots", 0, "--agents", "none"];
    const runs = [
      other.run("endpoint", ...idle),
      own.run("variable", ...idle, "--key-variable", "ANOTHER_VARIABLE"),
      ["run", "tsp", "--out", "command", "--model", `command:touch ${lab.path("touched")}`, ...idle],
    ].map((args) => lab.start(args));

    for (const run of runs) {
      await run.says(new RegExp(`Worker ${worker.name}: It does not answer as component-proposer`));
      await run.says(/Waiting for a worker that answers as component-proposer/);
      await expectStopped({ ended: run.ctrlC() }, /Stopped by Ctrl-C/);
    }
    expect([...own.begun, ...other.begun]).toEqual([]);
    expect(existsSync(lab.path("touched"))).toBe(false);
    expect(await streamsOn(url)).toEqual([]);
  });

  test("a worker stays with a run that is killed and resumed, and nothing is left on the server", async ({ lab }) => {
    const [{ url }, standIns] = await Promise.all([startServer(lab), startStandIns(lab)]);
    const program = standIns.hold("validation");
    const remote = ["--nats", url, "--slots", 0];
    const run = lab.start(standIns.run("run", ...remote));
    const worker = await startWorker(lab, url);
    await run.reaches("validation begins", () => program.work);
    await run.kill();
    expect(await streamsOn(url)).toHaveLength(2);

    await expectFinished(lab.start(["resume", "run", "--json", ...remote]));
    expect(standIns.repeats()).toEqual([program.work?.key]);
    expect((await eventsOf(lab.path("run"))).at(-1)?.type).toBe("run.finished");
    await worker.says(/Left run[\s\S]*Left run/);
    expect(await streamsOn(url)).toEqual([]);
  });

  test("a run warns of workers whose cores differ in speed, and of no others", async ({ lab }) => {
    const [{ url }, standIns] = await Promise.all([startServer(lab), startStandIns(lab)]);
    const call = standIns.hold("component-proposer");
    const run = lab.start(standIns.run("run", "--nats", url, "--slots", 0));
    await run.reaches("the first call", () => call.work);

    // This machine has cores of one speed only, so the test makes the offers.
    const transport = await connectTransport({ nats: url });
    lab.defer(() => transport.close());
    const { manifest } = await RunReader.open(lab.path("run"));
    const post = new Mailbox(transport, manifest.id, "test", pino({ level: "silent" })).begin();
    for (const [name, speed, slots] of [
      ["usual", 100, 1],
      ["similar", 110, 1],
      ["agents-only", 10, 0],
      ["quick", 200, 1],
    ] as const) {
      post.announce(post.subjects.offer, "worker.offer", { name, speed, slots, agents: ["coder"], problem: null });
    }
    const [first] = await run.says(/The cores of .*\n/);
    expect(first).toMatch(/^The cores of quick are 2.0 times as fast as those of usual, which biases scores/);
  });

  test("a worker that lacks a run's runtime tells the run why", async ({ lab }) => {
    const [{ url }, standIns] = await Promise.all([startServer(lab), startStandIns(lab)]);
    const run = lab.start(standIns.run("run", "--nats", url, "--slots", 0, "--runtime", "python"));
    const worker = await startWorker(lab, url, ["--python", lab.path("no-python")]);
    await worker.says(/Cannot serve run \w+: .*no-python/);
    await run.says(new RegExp(`Worker ${worker.name}: .*no-python`));
    await run.says(/Waiting for a worker with slots for the python runtime/);
    await expectStopped({ ended: run.ctrlC() }, /Stopped by Ctrl-C/);
  });

  test("a worker and a run that their server no longer admits end, and say why", async ({ lab }) => {
    const [server, standIns] = await Promise.all([startServer(lab), startStandIns(lab)]);
    const call = standIns.hold("component-proposer");
    const run = lab.start(standIns.run("run", "--nats", server.url, "--slots", 0));
    const worker = await startWorker(lab, server.url);
    await run.reaches("the first call", () => call.work);
    await server.kill();
    await server.start({ authorization: { token: "another-token" } });
    for (const refused of [worker, run])
      await expectStopped(refused, /NATS closed the connection \(.*Authorization.*\); check .* credentials/i);
  });

  test.for([
    [[], /A worker needs --nats URL/],
    [["--nats", "unused", "--slots", "0"], /nothing to offer/],
    [["--nats", "unused", "--agents", "poet"], /"poet", which is no role/],
  ] as const)("worker %j is refused", ([flags, cause], { lab }) =>
    expectStopped(lab.start(["worker", ...flags]), cause, 2),
  );
});
