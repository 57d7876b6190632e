import { LRUCache } from "lru-cache";
import { z } from "zod";
import { Codec } from "../bus/codec.ts";
import { type Envelope, tryDecode } from "../bus/envelope.ts";
import { subjectsOf } from "../bus/subjects.ts";
import type { TracedMessage, TraceWriter } from "../store/trace.ts";
import type { Stage } from "./stage.ts";

const FLUSH_MS = 200;
const REMEMBERED_MESSAGES = 20_000;

/** Actors whose names start like this only read the run, and are no part of its story. */
export const READER = "reader-";

/** For each type, where in the body its facts are. */
const FACTS: Record<string, Record<string, string>> = {
  "agent.call": { call: "id", hook: "request.hook", topic: "request.topic" },
  "agent.call.reply": { unusable: "rejection.reason", says: "reply" },
  "agent.answered": {
    call: "event.call",
    by: "event.by",
    input: "event.usage.input",
    cached: "event.usage.cached",
    output: "event.usage.output",
    cost: "event.cost",
  },
  evaluate: { instance: "instance.name", budget: "budget", batch: "batch" },
  "evaluate.cancel": { batch: "batch" },
  "evaluate.reply": {
    verdict: "execution.verdict",
    objective: "execution.objective",
    seconds: "execution.seconds",
    host: "host",
  },
  "island.turn": { kind: "turn.kind" },
  "island.turn.reply": { outcome: "kind", reason: "reason" },
  "archive.commit": { id: "id" },
  "round.started": { action: "event.action" },
  "run.finished": { winner: "event.winner.program" },
  "run.stopped": { cause: "event.cause" },
  "round.finished": { round: "event.round" },
  "turn.started": { program: "event.turn" },
  "funds.reserve": { dollars: "dollars" },
  "funds.spent": { cause: "cause" },
  "concurrency.change": { concurrency: "concurrency" },
  "library.created": { components: "event.components.length" },
  "library.reviewed": { reviewed: "event.reviewed.length", changes: "event.changes.length" },
  "plans.created": { plans: "event.plans.length" },
  "plan.proposed": { idea: "event.plan.idea" },
  "candidate.rejected": { verdict: "event.verdict", reason: "event.message" },
  "seed.abandoned": { reason: "event.reason" },
  "role.failed": { cause: "event.reason" },
  "review.failed": { reason: "event.reason" },
  "island.seeded": { program: "event.program", generation: "event.generation" },
  "program.interpreted": { program: "event.program", outcome: "event.report.summary.outcome" },
  "program.added": { program: "event.program.id", fitness: "event.program.fitness", gap: "event.program.gap" },
  "visit.finished": { program: "event.program", parent: "event.parent", reward: "event.reward" },
  "island.founded": { founders: "event.founders.length" },
  "rewrite.ordered": { mode: "event.mode", parent: "event.parent", idea: "event.tactic.idea" },
  "rewrite.finished": { program: "event.program", parent: "event.parent" },
  "programs.migrated": { from: "event.from", to: "event.to" },
  "tactics.proposed": { tactics: "event.tactics.length" },
  fault: { cause: "" },
};

/**
 * Records the run's messages, heartbeats aside: this process's as they are sent, and on a `shared` bus those of workers
 * by overhearing. It outlasts the stage's actors, to hear their last words: the function that it returns stops it.
 */
export function startTracer(stage: Stage, writer: TraceWriter, shared: boolean): () => void {
  const { transport, manifest } = stage;
  const subjects = subjectsOf(manifest.id);
  const codec = new Codec(transport, manifest.id, stage.stopping);
  const heard = new LRUCache<string, true>({ max: REMEMBERED_MESSAGES });
  const heartbeats = [subjects.presence, subjects.offer];
  const toReaders = subjects.reply(READER);

  function record({ id, causedBy, time, type, from, scope }: Envelope, subject: string, body: unknown): void {
    writer.add({ id, causedBy, time, subject, type, from, scope, facts: factsOf(type, body) }, body);
  }

  function hear(envelope: Envelope | undefined, subject: string): void {
    if (heartbeats.includes(subject) || subject.startsWith(toReaders)) return;
    // A long request is repeated until its reply comes. Looking it up keeps it in mind for that long.
    if (!envelope || envelope.from.startsWith(READER) || heard.get(envelope.id)) return;
    heard.set(envelope.id, true);
    if (envelope.object === undefined) record(envelope, subject, envelope.body);
    else
      void codec
        .bodyOf(envelope, z.unknown())
        .catch(() => null)
        .then((body) => record(envelope, subject, body));
  }

  stage.every(FLUSH_MS, () => writer.flush());
  stage.onSend = hear;
  if (!shared) return () => undefined;
  return transport.subscribe(subjects.everything, (data, subject) => hear(tryDecode(data), subject));
}

const FACT_LENGTH = 200;
const PATHS = new Map(
  Object.entries(FACTS).map(([type, places]) => [
    type,
    Object.entries(places).map(([name, place]) => ({ name, keys: place.split(".").filter(Boolean) })),
  ]),
);

function factsOf(type: string, body: unknown): TracedMessage["facts"] {
  const facts: TracedMessage["facts"] = {};
  for (const { name, keys } of PATHS.get(type) ?? []) {
    const value = keys.reduce((inner, key) => (inner instanceof Object ? Reflect.get(inner, key) : undefined), body);
    if (typeof value === "number") facts[name] = value;
    if (typeof value === "string") facts[name] = value.slice(0, FACT_LENGTH);
  }
  return facts;
}
