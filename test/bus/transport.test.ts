import { randomBytes } from "node:crypto";
import { describe, expect } from "vitest";
import { connectNats } from "../../src/bus/connect.ts";
import { subjectsOf } from "../../src/bus/subjects.ts";
import { Fault } from "../../src/errors.ts";
import { range } from "../../src/method/numbers.ts";
import { until } from "../support/until.ts";
import { bytes, KINDS, type OpenRun, testOn, text } from "./buses.ts";

function queueOf({ subjects, transport, signal }: OpenRun, role = "coder") {
  const subject = subjects.agent(role);
  return {
    subject,
    add: (id: string, data = id) => transport.enqueue(subject, id, bytes(data), signal),
    take: (taker = transport, stop = signal) => taker.take(subject, stop),
    /** Whatever is wrongly left in the queue comes out before a job that is added now. */
    async expectEmpty() {
      await this.add("last");
      expect(text((await this.take()).data)).toBe("last");
    },
  };
}

describe.concurrent.each(KINDS)("the %s transport", (kind) => {
  const test = testOn(kind);

  test("publishes in order to the subscribers whose pattern matches, until they leave", async ({ bus }) => {
    const { run, subjects, transport } = bus;
    const heard = { exact: [] as string[], one: [] as string[], all: [] as string[] };
    const leave = transport.subscribe(subjects.island(0), (data) => heard.exact.push(text(data)));
    transport.subscribe(`heurevo.${run}.*`, (data) => heard.one.push(text(data)));
    transport.subscribe(subjects.everything, (_, subject) => heard.all.push(subject));

    const sent = [subjects.island(0), subjects.archive, subjects.island(1), subjects.island(0)];
    transport.publish(subjectsOf("another").archive, bytes("astray"));
    for (const [index, subject] of sent.entries()) transport.publish(subject, bytes(String(index)));
    await until("all are heard", () => heard.all.length === 4 && heard.exact.length === 2);
    leave();
    transport.publish(subjects.island(0), bytes("unheard"));
    await until("the last is heard", () => heard.all.length === 5);
    expect(heard).toEqual({ exact: ["0", "3"], one: ["1"], all: [...sent, subjects.island(0)] });
  });

  test("delivers to an owner that comes late, and takes no mere listener for one", async ({ bus }) => {
    const { subjects, transport, signal } = bus;
    const subject = subjects.reply("late");
    const owned: string[] = [];
    transport.subscribe(subject, () => undefined);
    const delivered = transport.deliver(subject, bytes("hello"), signal).then(() => "delivered");
    await bus.transport.checkRun(bus.run, signal);
    expect(await Promise.race([delivered, "waiting"])).toBe("waiting");

    (await bus.join()).own(subject, (data) => owned.push(text(data)));
    await delivered;
    await until("the owner has it", () => owned.length > 0);
    expect(new Set(owned)).toEqual(new Set(["hello"]));
  });

  test("gives up a delivery, or a wait for a job, when told to", async ({ bus }) => {
    const queue = queueOf(bus);
    const stop = new AbortController();
    const waits = [
      bus.transport.deliver(bus.subjects.archive, bytes(""), stop.signal),
      queue.take(undefined, stop.signal),
    ];
    stop.abort(new Error("enough"));
    await Promise.all(waits.map((wait) => expect(wait).rejects.toThrow("enough")));
    await queue.expectEmpty();
  });

  test("gives each job to one of several takers", async ({ bus }) => {
    const queue = queueOf(bus);
    const taken: string[] = [];
    const takers = range(3).map(async () => {
      const taker = await bus.join();
      for (const _ of range(10)) {
        const { data, attempt, finish } = await queue.take(taker);
        taken.push(`${text(data)} at attempt ${attempt}`);
        finish();
      }
    });
    await Promise.all([...takers, ...range(30).map((index) => queue.add(`job ${index}`))]);
    expect(taken.sort()).toEqual(
      range(30)
        .map((index) => `job ${index} at attempt 1`)
        .sort(),
    );
    await queue.expectEmpty();
  });

  test("keeps each queue's jobs apart and in order, and lets listeners see them", async ({ bus }) => {
    const [coder, planner] = [queueOf(bus), queueOf(bus, "planner")];
    const seen: string[] = [];
    bus.transport.subscribe(coder.subject, (data) => seen.push(text(data)));
    for (const id of ["a", "b"]) await coder.add(id);
    await planner.expectEmpty();
    expect([await coder.take(), await coder.take()].map(({ data }) => text(data))).toEqual(["a", "b"]);
    expect(await until("both are seen", () => seen.length === 2 && seen)).toEqual(["a", "b"]);
  });

  test("drops a job that comes twice, even after the first is finished", async ({ bus }) => {
    const queue = queueOf(bus);
    await queue.add("same", "first");
    await queue.add("same", "second");
    const { data, finish } = await queue.take();
    finish();
    await queue.add("same", "third");
    expect(text(data)).toBe("first");
    await queue.expectEmpty();
  });

  test("hands a released job to another taker, and counts the attempt", async ({ bus }) => {
    const queue = queueOf(bus);
    await queue.add("job");
    (await queue.take()).release();
    const { data, attempt } = await queue.take(await bus.join());
    expect([text(data), attempt]).toEqual(["job", 2]);
  });

  test("carries the largest message, and objects beyond it", async ({ bus }) => {
    const { run, transport, signal } = bus;
    const queue = queueOf(bus);
    await queue.add("large", "x".repeat(transport.maxPayload));
    expect((await queue.take()).data.length).toBe(transport.maxPayload);

    const object = randomBytes(3 * transport.maxPayload);
    await Promise.all(range(2).map(() => transport.putObject(run, "name", object, signal)));
    await transport.putObject(run, "name", object, signal);
    expect(object.equals(await (await bus.join()).getObject(run, "name", signal))).toBe(true);
  });

  test("starts a run afresh when it is opened again, for takers of the old one too", async ({ bus }) => {
    const queue = queueOf(bus);
    for (const id of ["taken", "stale", "last"]) await queue.add(id, `old ${id}`);
    await queue.take();
    await (await bus.join()).openRun(bus.run, bus.signal);
    await queue.expectEmpty();
  });

  test("knows that a closed run is gone, even one that was still being opened", async ({ bus }) => {
    const { run, transport, signal } = bus;
    await transport.checkRun(run, signal);
    await Promise.all([transport.openRun(run, signal), transport.closeRun(run, signal)]);
    await expect(transport.checkRun(run, signal)).rejects.toThrow(Fault);
    await transport.closeRun(run, signal);
  });
});

describe.concurrent("on NATS, where takers can die,", () => {
  const test = testOn("nats");

  test("a job that the server hands out again, as after an outage, stays with its live taker", async ({ bus }) => {
    const queue = queueOf(bus);
    const outsider = await connectNats({ nats: String(bus.url) });
    bus.signal.addEventListener("abort", () => void outsider.close());
    const signsOfLife = outsider.subscribe(`$JS.ACK.heurevo-${bus.run}.>`, { max: 1 });
    await queue.add("held");
    await queue.take(await bus.join());
    for await (const { subject } of signsOfLife) await outsider.request(subject, "-NAK");

    await queue.expectEmpty();
    const { consumers } = await outsider.jetstreamManager();
    expect(await consumers.info(`heurevo-${bus.run}`, "agent_coder")).toMatchObject({ num_redelivered: 1 });
  });

  test("a dead taker's job goes to another, while a slow taker keeps its own", async ({ bus }) => {
    const queue = queueOf(bus);
    const [slow, dying] = [await bus.join(), await bus.join()];
    for (const id of ["slow", "orphaned"]) await queue.add(id);
    await queue.take(slow);
    await queue.take(dying);
    await dying.close();

    const { data, attempt } = await queue.take();
    expect([text(data), attempt]).toEqual(["orphaned", 2]);
    await queue.expectEmpty();
  });
});
