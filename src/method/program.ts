import { z } from "zod";
import { Score } from "./fitness.ts";
import { ComponentName, PlanIfAny } from "./plan.ts";
import { sketchOf } from "./sketch.ts";

/** Code, with the plan as this code implements it. */
export const Draft = z.object({ code: z.string(), plan: PlanIfAny });
export type Draft = z.infer<typeof Draft>;

const Lineage = z.object({
  id: z.string(),
  island: z.int(),
  /** Counts the island's plans from 0. */
  generation: z.int(),
  /** Null for a seed. */
  parent: z.string().nullable(),
  inspirations: z.array(z.string()),
});
export type Lineage = z.infer<typeof Lineage>;

/** A validated program with its score on the training split. The archive holds these. */
export const Program = z.object({ ...Lineage.shape, ...Draft.shape, score: Score });
export type Program = z.infer<typeof Program>;

/** What decisions need of a program. Events carry these, so that no actor holds every program's text. */
export const ProgramSummary = Lineage.extend({
  fitness: z.number(),
  gap: z.number().nullable(),
  /** `fitness` is null for a step that gives no observation: it was skipped, or had no solution yet. */
  steps: z.array(z.object({ component: ComponentName, fitness: z.number().nullable() })),
  size: z.int(),
  sketch: z.string(),
});
export type ProgramSummary = z.infer<typeof ProgramSummary>;

export function summarize({ code, plan, score, ...lineage }: Program): ProgramSummary {
  return {
    ...lineage,
    fitness: score.fitness,
    gap: score.gap,
    steps: plan.steps.map(({ component }, index) => {
      const { skipped, fitness } = score.steps[index];
      return { component, fitness: skipped === null ? fitness : null };
    }),
    size: code.length,
    sketch: sketchOf(code),
  };
}

/** Best first. Among equals the earlier stays ahead, as an incumbent does. */
export function ranked<Item extends { fitness: number }>(programs: readonly Item[]): Item[] {
  return programs.toSorted((a, b) => b.fitness - a.fitness);
}
