import { expect, test } from "vitest";
import { flowWindow } from "../../src/dashboard/flow.ts";
import { Traffic } from "../../src/dashboard/traffic.ts";
import { range } from "../../src/method/numbers.ts";
import type { TracedMessage } from "../../src/store/trace.ts";

function message(id: string, subject: string, type: string, rest: Partial<TracedMessage> = {}): TracedMessage {
  const usual = { causedBy: null, time: "2030-01-01T00:00:00.000Z", from: "island-0", scope: {}, facts: {} };
  return { ...usual, id, subject: `heurevo.run.${subject}`, type, body: [0, 0, 0], ...rest };
}

function trafficOf(messages: TracedMessage[]) {
  const traffic = new Traffic();
  traffic.add(messages, 0);
  return traffic;
}

test("paging back and forth meets every message", () => {
  const { arrows } = trafficOf(range(400).map((index) => message(`m${index}`, "event.tick", "tick")));
  const pagesFrom = (start: string, direction: "earlier" | "later") => {
    const seen = new Set<string>();
    for (let until: string | undefined = start; until !== undefined; ) {
      const page = flowWindow(arrows, { until });
      for (const { id } of page.arrows) seen.add(id);
      const hasMore = direction === "later" && page.before + page.arrows.length < page.total;
      until = page[direction]?.toString() ?? (hasMore ? "latest" : undefined);
    }
    return seen.size;
  };
  expect([pagesFrom("latest", "earlier"), pagesFrom("0", "later")]).toEqual([400, 400]);
});

test("a user's role and a message of an unknown type get a lane and a row, and its own prompts can be reached", () => {
  const from = "my-critic-host-1";
  const traffic = trafficOf([
    message("a", "agent.my-critic", "agent.call", { facts: { call: "p1/my-critic/1" } }),
    message("b", "archive", "archive.commit", { causedBy: "a", from }),
    message("c", "event.agent.answered", "agent.answered", {
      causedBy: "b",
      from: "archive",
      facts: { call: "p1/my-critic/1/ask/1", by: "scripted" },
    }),
    message("d", "reply.island-0", "agent.call.reply", { causedBy: "a", from }),
    message("e", "oracle", "oracle.ask", { facts: { mood: "odd" } }),
  ]);
  const { arrows, lanes } = flowWindow(traffic.arrows, {});
  expect(lanes).toEqual(["islands", "my-critic", "oracle"]);
  expect(arrows).toMatchObject([
    { id: "a", to: "my-critic" },
    { id: "c", from: "my-critic", role: "my-critic", call: "p1/my-critic/1/ask/1" },
    { id: "d", from: "my-critic", to: "island-0" },
    { id: "e", type: "oracle.ask", gist: "mood odd" },
  ]);
  expect(traffic.crew([], undefined).workers).toMatchObject([{ name: "host-1", roles: ["my-critic"], calls: 1 }]);
});

test("a job is open only while its sitting lasts and nobody has cancelled it", () => {
  const job = (id: string, batch: string, time: string) =>
    message(id, "evaluate.node", "evaluate", { time, facts: { batch } });
  const traffic = trafficOf([
    job("old", "x", "2029-01-01T00:00:00.000Z"),
    job("cancelled", "y", "2030-01-01T00:00:00.000Z"),
    job("open", "z", "2030-01-01T00:00:00.000Z"),
    message("cancel", "cancel", "evaluate.cancel", { facts: { batch: "y" } }),
  ]);
  const open = (liveSince?: string) => traffic.crew([], liveSince).queues[0].open;
  expect([open("2029-06-01T00:00:00.000Z"), open()]).toEqual([1, 0]);
});
