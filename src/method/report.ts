import { z } from "zod";
import { ComponentName, MAX_STEPS, prose } from "./plan.ts";

function upTo<Item extends z.ZodType>(count: number, item: Item): z.ZodArray<Item> {
  return z.array(item).overwrite((items) => items.slice(0, count));
}

const remark = prose(500);
const stepId = z.int().positive();

export const ChangeSummary = z.object({
  outcome: z.enum(["better", "worse", "equivalent"]),
  changes: upTo(
    6,
    z.object({
      step: stepId.nullable(),
      kind: prose(60),
      parent: remark,
      child: remark,
      effect: remark,
      confidence: z.enum(["high", "medium", "low"]),
    }),
  ),
});
export type ChangeSummary = z.infer<typeof ChangeSummary>;

export const CodeInsight = z.object({
  assessment: z.enum(["effective", "regression", "neutral", "not-established"]),
  evidence: prose(800),
  direction: prose(800),
});
export type CodeInsight = z.infer<typeof CodeInsight>;

export const PlanInsight = z.object({
  steps: upTo(
    MAX_STEPS,
    z.object({
      step: stepId,
      assessment: z.enum([
        "helpful",
        "supporting",
        "implementation-limited",
        "component-mismatch",
        "subgoal-unhelpful",
        "not-established",
      ]),
      evidence: remark,
    }),
  ),
  recommendations: upTo(
    4,
    z.object({ action: z.enum(["revise", "add", "remove"]), step: stepId.nullable(), detail: remark }),
  ),
});
export type PlanInsight = z.infer<typeof PlanInsight>;

/** With `propose-add`, `component` names a family that the library lacks. */
export const ComponentInsight = z.object({
  component: ComponentName,
  implementation: remark,
  lesson: remark,
  operation: z.enum(["keep", "propose-revise", "propose-add"]),
});
export type ComponentInsight = z.infer<typeof ComponentInsight>;

/** The interpreter's comparison of a child with its parent, in the four parts of the paper's appendix C.2. */
export const Report = z.object({
  summary: ChangeSummary,
  code: CodeInsight,
  plan: PlanInsight,
  components: upTo(MAX_STEPS + 2, ComponentInsight),
});
export type Report = z.infer<typeof Report>;

/** The evaluator decides the outcome. The interpreter only explains it. */
export function measuredOutcome(parentFitness: number, childFitness: number): ChangeSummary["outcome"] {
  if (childFitness === parentFitness) return "equivalent";
  return childFitness > parentFitness ? "better" : "worse";
}
