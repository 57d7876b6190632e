import { pino } from "pino";
import { describe, expect } from "vitest";
import { z } from "zod";
import { defineMessage, type Envelope, toBytes, tryDecode, VERSION } from "../../src/bus/envelope.ts";
import { Mailbox } from "../../src/bus/mailbox.ts";
import { gate, until } from "../support/until.ts";
import { bytes, KINDS, type OpenRun, testOn } from "./buses.ts";

const Shout = defineMessage("shout", z.string(), z.string());
const shout = (words: string) => words.toUpperCase();

function mailboxesOn({ run, transport, signal }: OpenRun) {
  const warnings: string[] = [];
  const log = pino({ level: "warn" }, { write: (line) => warnings.push(JSON.parse(line).reason) });
  const [asker, server] = ["asker", "server"].map((name) => new Mailbox(transport, run, name, log));
  signal.addEventListener("abort", () => {
    for (const mailbox of [asker, server]) mailbox.close();
  });
  return { asker, post: asker.begin(), server, warnings };
}

function forged(changes: Partial<Record<keyof Envelope, unknown>>) {
  const time = new Date().toISOString();
  const header = { version: VERSION, id: "forged", type: "shout", from: "asker", causedBy: null, time, scope: {} };
  return toBytes({ ...header, body: "forged", ...changes });
}

const MALFORMED = [
  bytes(""),
  bytes("{not json"),
  bytes("[]"),
  forged({ version: VERSION + 1 }),
  forged({ from: "a.>" }),
];

describe.concurrent.each(KINDS)("a mailbox on the %s transport", (kind) => {
  const test = testOn(kind);

  test("serves a request once though it comes twice, during the work and after it", async ({ bus }) => {
    const { subjects, transport } = bus;
    const { post, server } = mailboxesOn(bus);
    const served: string[] = [];
    const copies: Uint8Array[] = [];
    const work = gate();
    server.serve(subjects.archive, Shout, async (words) => {
      served.push(words);
      await work.opened;
      return shout(words);
    });
    transport.subscribe(subjects.archive, (data) => copies.push(data));

    const reply = post.ask(subjects.archive, Shout, "once");
    await until("it is being served", () => served.length > 0 && copies.length > 0);
    transport.publish(subjects.archive, copies[0]);
    await until("the copy has come", () => copies.length > 1);
    work.open();
    expect(await reply).toBe("ONCE");
    transport.publish(subjects.archive, copies[0]);
    await post.ask(subjects.archive, Shout, "next");
    expect(served).toEqual(["once", "next"]);
  });

  test("gets its reply from an actor that starts late", async ({ bus }) => {
    const { subjects, transport } = bus;
    const { post, server } = mailboxesOn(bus);
    const reply = post.ask(subjects.archive, Shout, "early");
    await transport.checkRun(bus.run, bus.signal);
    server.serve(subjects.archive, Shout, shout);
    expect(await reply).toBe("EARLY");
  });

  test("takes no late or repeated reply for that of another request", async ({ bus }) => {
    const { subjects, transport, signal } = bus;
    const { post, server } = mailboxesOn(bus);
    const queue = subjects.agent("coder");
    const patience = new AbortController();
    const abandoned = post.submit(queue, Shout, "abandoned", patience.signal);
    const late = await server.take(queue, Shout, signal);
    patience.abort(new Error("too slow"));
    await expect(abandoned).rejects.toThrow("too slow");

    const awaited = post.submit(queue, Shout, "awaited");
    const job = await server.take(queue, Shout, signal);
    await late.reply("LATE");
    await transport.deliver(subjects.reply("asker"), forged({ type: "shout.reply", causedBy: "nothing" }), signal);
    await job.reply("FIRST");
    await job.reply("SECOND");
    expect(await awaited).toBe("FIRST");
  });

  test("sends oversized requests, replies, jobs and facts through the object store", async ({ bus }) => {
    const { subjects, transport, signal } = bus;
    const { post, server } = mailboxesOn(bus);
    // Two bytes each, so that counting characters would take this for small enough.
    const large = "é".repeat(transport.maxPayload - 1000);
    const sizes: number[] = [];
    const facts: string[] = [];
    transport.subscribe(subjects.everything, (data) => sizes.push(data.length));
    server.serve(subjects.archive, Shout, shout);
    server.follow(subjects.event("news"), z.string(), (fact) => facts.push(fact));

    const asked = await post.ask(subjects.archive, Shout, large);
    const submitted = post.submit(subjects.agent("coder"), Shout, large);
    const job = await server.take(subjects.agent("coder"), Shout, signal);
    await job.reply(shout(job.body));
    post.announce(subjects.event("news"), "news", shout(large));
    await until("the fact is heard", () => facts.length > 0);

    expect([asked, await submitted, facts[0]].map((words) => words === shout(large))).toEqual([true, true, true]);
    expect(Math.max(...sizes)).toBeLessThan(1000);
  });

  test("drops what is no envelope, on every kind of subject, and goes on", async ({ bus }) => {
    const { subjects, transport, signal } = bus;
    const { post, server, warnings } = mailboxesOn(bus);
    const queue = subjects.agent("coder");
    const facts: string[] = [];
    server.serve(subjects.archive, Shout, shout);
    server.follow(subjects.cancel, z.string(), (fact) => facts.push(fact));
    for (const [index, data] of MALFORMED.entries()) {
      for (const subject of [subjects.archive, subjects.cancel, subjects.reply("asker")])
        transport.publish(subject, data);
      await transport.enqueue(queue, `malformed-${index}`, data, signal);
    }

    const submitted = post.submit(queue, Shout, "sound");
    const job = await server.take(queue, Shout, signal);
    await job.reply(shout(job.body));
    expect([await submitted, await post.ask(subjects.archive, Shout, "sound")]).toEqual(["SOUND", "SOUND"]);
    expect(facts).toEqual([]);
    expect(warnings).toEqual(Array(4 * MALFORMED.length).fill(`it is no envelope of version ${VERSION}`));
  });

  test("tells the sender of a wrong body or type, and refuses a wrong reply", async ({ bus }) => {
    const { subjects, signal } = bus;
    const { post, server } = mailboxesOn(bus);
    const Count = defineMessage("shout", z.number(), z.string());
    const refused = /server refused a \w+ message from asker/;
    server.serve(subjects.archive, Shout, shout);
    server.take(subjects.agent("coder"), Shout, signal).catch(() => undefined);

    await expect(post.ask(subjects.archive, Count, 1)).rejects.toThrow(refused);
    await expect(post.submit(subjects.agent("coder"), Count, 1)).rejects.toThrow(refused);
    await expect(post.ask(subjects.archive, { ...Shout, type: "whisper" }, "")).rejects.toThrow(refused);
    await expect(post.ask(subjects.archive, { ...Shout, reply: z.number() }, "")).rejects.toThrow(
      /asker refused a shout.reply message from server/,
    );
  });

  test("hands its jobs back when it closes, and fails what it awaits", async ({ bus }) => {
    const { subjects, transport, signal } = bus;
    const { asker, post, server } = mailboxesOn(bus);
    const awaited = post.submit(subjects.agent("coder"), Shout, "job");
    await server.take(subjects.agent("coder"), Shout, signal);
    server.close();
    const { data, attempt } = await transport.take(subjects.agent("coder"), signal);
    expect([tryDecode(data)?.body, attempt]).toEqual(["job", 2]);
    asker.close();
    await expect(awaited).rejects.toThrow("asker has stopped.");
  });
});
