import { z } from "zod";
import { sum } from "./numbers.ts";

/** Text from an agent. It is clipped rather than refused, which bounds the prompts that later quote it. */
export function prose(limit: number): z.ZodString {
  return z
    .string()
    .trim()
    .overwrite((text) => (text.length > limit ? `${text.slice(0, limit - 1)}…` : text));
}

export const ComponentName = z.string().regex(/^[A-Za-z][\w-]{0,59}$/, "use up to 60 letters, digits and hyphens");

/** A reusable high-level method that many concrete algorithms could implement. */
export const Component = z.object({
  name: ComponentName,
  description: prose(1200).min(1),
  /** Parameter ranges that the catalogue has narrowed. A model puts such lessons into the description. */
  ranges: z.record(z.string(), z.object({ min: z.number(), max: z.number() })).optional(),
});
export type Component = z.infer<typeof Component>;

/** `component` and `subgoal` are the plan's structure. Code evolution may revise the rest. */
export const Step = z.object({
  component: ComponentName,
  subgoal: prose(400).min(1),
  annotation: prose(1500),
  type: z.enum(["complete-algorithm", "budget-controlled", "hybrid"]),
  /** The step's part of the time budget, so that a plan suits any budget. */
  share: z.number().min(0),
});
export type Step = z.infer<typeof Step>;

export const MAX_STEPS = 10;

/** A step's id is its position, counted from 1. */
export const Plan = z.object({ idea: prose(600), steps: z.array(Step).min(1).max(MAX_STEPS) });
export type Plan = z.infer<typeof Plan>;

/** A program of the refinement phase may follow no plan, and then has one without steps. */
export const PlanIfAny = Plan.extend({ steps: z.array(Step).max(MAX_STEPS) });
export const NO_PLAN: Plan = { idea: "", steps: [] };

/** How many steps a program under this plan must report. Null leaves that to the program. */
export function stepsToReport({ steps }: Plan): number | null {
  return steps.length > 0 ? steps.length : null;
}

export const StepRevision = Step.pick({ annotation: true, type: true, share: true })
  .partial()
  .extend({ step: z.int().positive() });
export type StepRevision = z.infer<typeof StepRevision>;

/** Scales the shares so that they add up to 1. */
export function normalizeShares(plan: Plan): Plan {
  const total = sum(plan.steps.map(({ share }) => share));
  const scale = (share: number): number => (total > 0 ? share / total : 1 / plan.steps.length);
  return { ...plan, steps: plan.steps.map((step) => ({ ...step, share: Number(scale(step.share).toPrecision(3)) })) };
}

export function reviseSteps(plan: Plan, revisions: readonly StepRevision[]): Plan {
  const steps = plan.steps.map((step, index) => {
    const { annotation, type, share } = { ...step, ...revisions.findLast((revision) => revision.step === index + 1) };
    return { ...step, annotation, type, share };
  });
  return normalizeShares({ ...plan, steps });
}

export function componentsOf(plan: { steps: readonly { component: string }[] }): string[] {
  return [...new Set(plan.steps.map(({ component }) => component))];
}

/** The components that the plan uses and the library does not hold. */
export function missingComponents(plan: Plan, library: readonly Component[]): string[] {
  return componentsOf(plan).filter((used) => !library.some(({ name }) => name === used));
}

/** Plans with the same structure are one plan, however their steps are implemented. */
export function structureOf(plan: Plan): string {
  return JSON.stringify(plan.steps.map(({ component, subgoal }) => [component, subgoal]));
}
