/** What each agent of the paper's appendix C.2 is told, besides the problem itself. */
import { z } from "zod";
import { Failure } from "./fitness.ts";
import { Component, ComponentName, Plan } from "./plan.ts";
import { Draft, Program } from "./program.ts";
import { RewriteOrder } from "./refinement/order.ts";
import { ChangeSummary, CodeInsight, ComponentInsight, PlanInsight } from "./report.ts";

/** The user's own heuristic, which the first plan has to describe. */
export const GivenProgram = z.object({ code: z.string(), steps: z.int() });
export type GivenProgram = z.infer<typeof GivenProgram>;

export const PlannerBrief = z.object({ library: z.array(Component), count: z.int(), given: GivenProgram.nullable() });
export type PlannerBrief = z.infer<typeof PlannerBrief>;

/** `components` are those that the plan uses. */
export const SeedBrief = z.object({ plan: Plan, components: z.array(Component) });
export type SeedBrief = z.infer<typeof SeedBrief>;

/** A program known by its metrics, and by what the interpreter said of the change that made it. */
const Attempt = z.object({
  id: z.string(),
  fitness: z.number(),
  gap: z.number().nullable(),
  report: z.object({ summary: ChangeSummary, code: CodeInsight }).nullable(),
});
export type Attempt = z.infer<typeof Attempt>;

export const ChildBrief = z.object({
  parent: Program,
  library: z.array(Component),
  /** Components of the plan that have left the library, and whose steps should be bypassed. */
  removed: z.array(ComponentName),
  top: z.array(Program),
  inspirations: z.array(Program),
  /** The parent, then its ancestors. */
  lineage: z.array(Attempt),
  /** What was last tried on this same parent. */
  siblings: z.array(Attempt),
});
export type ChildBrief = z.infer<typeof ChildBrief>;

/** Without a parent, this asks for the one seed of a search that has no plans. */
export const RewriteBrief = z.object({
  ...RewriteOrder.pick({ mode: true, tactic: true }).shape,
  parent: Program.nullable(),
  inspirations: z.array(Program),
  siblings: z.array(Attempt),
});
export type RewriteBrief = z.infer<typeof RewriteBrief>;

export const TacticBrief = z.object({
  best: Program,
  count: z.int(),
  /** The latest, oldest first. */
  tried: z.array(z.object({ idea: z.string(), improved: z.boolean() })),
});
export type TacticBrief = z.infer<typeof TacticBrief>;

/** The context that a program is generated from. */
export const Origin = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("seed"), brief: SeedBrief }),
  z.object({ kind: z.literal("child"), brief: ChildBrief }),
  z.object({ kind: z.literal("rewrite"), brief: RewriteBrief }),
]);
export type Origin = z.infer<typeof Origin>;

/** With a `rejected` program this asks for direct repair, and without one for error-aware regeneration. */
export const DebugBrief = z.object({ origin: Origin, failure: Failure, rejected: Draft.nullable() });
export type DebugBrief = z.infer<typeof DebugBrief>;

export const Comparison = z.object({ parent: Program, child: Program, library: z.array(Component) });
export type Comparison = z.infer<typeof Comparison>;

const MeasuredPlan = Program.omit({ code: true });

export const PlanBrief = z.object({
  /** The best programs under the current plan, the incumbent first. */
  top: z.array(Program).min(1),
  sameIsland: z.array(MeasuredPlan),
  otherIslands: z.array(MeasuredPlan),
  best: MeasuredPlan,
  library: z.array(Component),
  removed: z.array(ComponentName),
  /** The current generation's latest, oldest first. */
  feedback: z.array(z.object({ program: z.string(), outcome: ChangeSummary.shape.outcome, ...PlanInsight.shape })),
});
export type PlanBrief = z.infer<typeof PlanBrief>;

export const ComponentBrief = z.object({
  reviewed: z.array(
    z.object({
      component: Component,
      observations: z.int(),
      /** Q of equation C7. */
      meanContribution: z.number(),
      latestContributions: z.array(z.number()),
      insights: z.array(ComponentInsight),
    }),
  ),
  suggestions: z.array(ComponentInsight),
  library: z.array(Component),
});
export type ComponentBrief = z.infer<typeof ComponentBrief>;
