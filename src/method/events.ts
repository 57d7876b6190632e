import { z } from "zod";
import { Statistics } from "./bandit.ts";
import { Failure } from "./fitness.ts";
import { Component, ComponentName, Plan, prose } from "./plan.ts";
import { ProgramSummary } from "./program.ts";
import { RewriteOrder, RewriteStatistics, Tactic } from "./refinement/order.ts";
import { Report } from "./report.ts";

const island = z.int();

/**
 * One program of the budget: a first seed, a visit that refines code, a plan review with its seed, or a rewrite in the
 * refinement phase. A valid program takes its turn's id. Round 0 is initialization.
 */
export const Turn = z.object({
  turn: z.string(),
  kind: z.enum(["seed", "refine", "review", "rewrite"]),
  island,
  round: z.int(),
});
export type Turn = z.infer<typeof Turn>;

const reason = prose(600);

export const LibraryChange = z.discriminatedUnion("action", [
  Component.extend({ action: z.literal("revise"), reason }),
  Component.extend({ action: z.literal("add"), reason }),
  z.object({ action: z.literal("remove"), name: ComponentName, reason }),
]);
export type LibraryChange = z.infer<typeof LibraryChange>;

const SplitScore = z.object({ fitness: z.number(), gap: z.number().nullable() });

/** The chosen program. A split is null if the task has none, or if the program failed on it. */
export const Winner = z.object({
  program: z.string(),
  train: SplitScore,
  validation: SplitScore.nullable(),
  test: SplitScore.nullable(),
  failures: z.array(Failure.omit({ log: true })),
});
export type Winner = z.infer<typeof Winner>;

function event<Type extends string, Shape extends z.ZodRawShape>(
  type: Type,
  shape: Shape,
): z.ZodObject<{ type: z.ZodLiteral<Type> } & Shape> {
  return z.object({ type: z.literal(type), ...shape });
}

/** All that a run remembers. Every actor's state is a fold over these. */
export const SearchEvent = z.discriminatedUnion("type", [
  event("run.started", { task: z.string(), programs: z.int(), model: z.string(), resumed: z.boolean() }),
  event("run.stopped", { cause: z.string() }),
  event("run.finished", { programs: z.int(), winner: Winner }),

  event("library.created", { components: z.array(Component) }),
  event("library.reviewed", {
    rounds: z.array(z.int()),
    reviewed: z.array(ComponentName),
    suggested: z.array(ComponentName),
    changes: z.array(LibraryChange),
  }),
  event("plans.created", { plans: z.array(Plan) }),
  event("plan.proposed", { island, turn: z.string(), plan: Plan }),

  event("round.started", { round: z.int(), island, action: z.enum(["refine", "review"]), scores: z.array(z.number()) }),
  event("round.finished", { round: z.int() }),
  event("turn.started", Turn.shape),

  event("agent.answered", {
    call: z.string(),
    role: z.string(),
    /** A model's name, or what stood in for one, such as the catalogue. */
    by: z.string(),
    usage: z.object({ input: z.number(), cached: z.number(), output: z.number() }).nullable(),
    cost: z.number().nullable(),
  }),
  /** A user's role threw, hung or answered in the wrong shape. */
  event("role.failed", { role: z.string(), call: z.string(), reason: z.string() }),
  event("candidate.rejected", {
    island,
    candidate: z.string(),
    attempt: z.int(),
    ...Failure.omit({ log: true }).shape,
  }),
  event("program.added", { program: ProgramSummary, globalIncumbent: z.number().nullable() }),
  event("program.interpreted", { island, program: z.string(), report: Report }),

  event("island.seeded", { island, generation: z.int(), program: z.string(), fitness: z.number() }),
  /** A first seed that will be tried afresh. */
  event("seed.abandoned", { island, candidate: z.string(), reason: z.string() }),
  /** A plan review that gave no valid seed, so the old plan stays. */
  event("review.failed", { island, turn: z.string(), reason: z.string() }),
  event("visit.finished", {
    island,
    turn: z.string(),
    parent: z.string(),
    program: z.string().nullable(),
    fitness: z.number().nullable(),
    reward: z.number(),
    delta: z.number(),
    ...Statistics.shape,
  }),

  event("island.founded", { island, founders: z.array(z.string()) }),
  event("rewrite.ordered", {
    ...Turn.omit({ kind: true }).shape,
    scores: z.array(z.number()),
    intensity: z.number(),
    ...RewriteOrder.shape,
  }),
  event("rewrite.finished", {
    island,
    turn: z.string(),
    parent: z.string(),
    program: z.string().nullable(),
    fitness: z.number().nullable(),
    /** Whether it is its island's new best, and whether the run's. */
    improved: z.boolean(),
    record: z.boolean(),
    ...RewriteStatistics.shape,
  }),
  event("programs.migrated", { from: island, to: island, programs: z.array(z.string()) }),
  event("tactics.proposed", { tactics: z.array(Tactic) }),
]);
export type SearchEvent = z.infer<typeof SearchEvent>;
export type EventOf<Type extends SearchEvent["type"]> = Extract<SearchEvent, { type: Type }>;

/** A state that is rebuilt from events, live and on resume alike. */
export interface Fold<State> {
  initial: State;
  /** The events that `apply` needs. No others are fetched. */
  types: SearchEvent["type"][];
  apply(state: State, event: SearchEvent): State;
}

export function replay<State>(fold: Fold<State>, events: readonly SearchEvent[]): State {
  return events.reduce((state, event) => fold.apply(state, event), fold.initial);
}
