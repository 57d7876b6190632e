import type { TracedMessage } from "../../src/store/trace.ts";
import { type Filter, matcherFor } from "../../src/trace/filter.ts";
import { outline } from "../../src/trace/outline.ts";
import type { Story } from "../../src/trace/story.ts";
import { drawChapter } from "../../src/trace/tree.ts";

type Facts = TracedMessage["facts"];

/** Writes messages as the bus would, 10 ms apart. */
export class Script {
  readonly messages: TracedMessage[] = [];
  sitting = "first";

  /** The scheduler's first message of a chain. */
  begin(scope: TracedMessage["scope"]) {
    return this.#add({ causedBy: null, scope }, "scheduler", "archive", "archive.commit", {});
  }

  send(cause: TracedMessage, from: string, subject: string, type: string, facts: Facts = {}) {
    return this.#add({ causedBy: cause.id, scope: cause.scope }, from, subject, type, facts);
  }

  announce(cause: TracedMessage, type: string, facts: Facts = {}) {
    return this.send(cause, "archive", `event.${type}`, type, facts);
  }

  reply(request: TracedMessage, from: string, facts: Facts = {}, type = `${request.type}.reply`) {
    return this.send(request, from, `reply.${request.from}`, type, facts);
  }

  /** A round as far as its island's first turn, which is returned. */
  round(round: number, island: number, turn = `p${round}`) {
    const root = this.begin({ round, island, turn });
    this.announce(root, "round.started", { action: "refine" });
    this.reply(root, "archive");
    return this.send(root, "scheduler", `island.${island}`, "island.turn", { kind: "refine" });
  }

  /** A call with its receipt and its reply. */
  call(turn: TracedMessage, role: string, receipt: Facts, reply: Facts = {}) {
    const call = `${turn.scope.turn}/${role}/1`;
    const request = this.send(turn, `island-${turn.scope.island}`, `agent.${role}`, "agent.call", { call });
    const commit = this.send(request, `${role}-host-1f`, "archive", "archive.commit");
    this.announce(commit, "agent.answered", { call, ...receipt });
    this.reply(commit, "archive");
    this.reply(request, `${role}-host-1f`, reply);
    return request;
  }

  #add(link: Pick<TracedMessage, "causedBy" | "scope">, from: string, subject: string, type: string, facts: Facts) {
    const number = this.messages.length + 1;
    const message: TracedMessage = {
      id: `${this.sitting}-${number}`,
      time: new Date(Date.UTC(2026, 0, 1) + 10 * number).toISOString(),
      subject: `heurevo.run1.${subject}`,
      body: [0, 0, 0],
      ...{ ...link, from, type, facts },
    };
    this.messages.push(message);
    return message;
  }
}

export function outlineOf(story: Story, { all, ...filter }: Filter & { all?: boolean } = {}) {
  return outline(story.chapters, { all, matches: matcherFor(filter) });
}

export function treeOf(story: Story, options?: Parameters<typeof outlineOf>[1]) {
  return outlineOf(story, options)
    .flatMap((chapter) => drawChapter(chapter, (text) => text))
    .join("\n");
}
