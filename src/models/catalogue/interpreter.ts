import type { Comparison } from "../../method/briefs.ts";
import { componentsOf } from "../../method/plan.ts";
import { type ChangeSummary, type ComponentInsight, measuredOutcome, type Report } from "../../method/report.ts";
import { idleSteps, stepGains } from "./traces.ts";

/** The lesson on a component whose new parameters made a better program. The component improver looks for it. */
export const HELPED = "These parameters gave a better program than the parent's.";

const ASSESSMENTS = { better: "effective", worse: "regression", equivalent: "neutral" } as const;

const figure = (value: number | null): string => (value === null ? "none" : value.toPrecision(3));

/** The interpreter. It reports what the plans and the measurements show, and reads no code. */
export function interpret({ parent, child }: Comparison): Report {
  const outcome = measuredOutcome(parent.score.fitness, child.score.fitness);
  const changes = changesBetween({ parent, child });
  const gains = stepGains(child.score);
  const idle = idleSteps(child.score);

  const insightOn = (component: string): ComponentInsight => {
    const indices = child.plan.steps.flatMap((step, index) => (step.component === component ? [index] : []));
    const retuned = indices.find((index) =>
      changes.some(({ step, kind }) => step === index + 1 && kind === "parameters"),
    );
    const helped = retuned !== undefined && outcome === "better";
    return {
      component,
      implementation: child.plan.steps[retuned ?? indices[0]].annotation,
      lesson: helped ? HELPED : `It added ${indices.map((index) => figure(gains[index])).join(" and ")} in fitness.`,
      operation: helped ? "propose-revise" : "keep",
    };
  };

  return {
    summary: { outcome, changes },
    code: {
      assessment: ASSESSMENTS[outcome],
      evidence: `Fitness went from ${figure(parent.score.fitness)} to ${figure(child.score.fitness)}.`,
      direction: outcome === "better" ? "Go further the same way." : "Try another change.",
    },
    plan: {
      steps: gains.map((gain, index) => ({
        step: index + 1,
        assessment: gain === null ? "supporting" : gain > 0 ? "helpful" : "not-established",
        evidence: `It added ${figure(gain)} in fitness in ${figure(child.score.steps[index].seconds)} s.`,
      })),
      recommendations: idle.map((index) => ({ action: "remove", step: index + 1, detail: "It gained nothing." })),
    },
    components: componentsOf(child.plan).map(insightOn),
  };
}

function changesBetween({ parent, child }: Omit<Comparison, "library">): ChangeSummary["changes"] {
  const changes = child.plan.steps.flatMap((after, index) => {
    const before = parent.plan.steps[index];
    const effect = `Fitness after the step went from ${figure(parent.score.steps[index].fitness)} to ${figure(child.score.steps[index].fitness)}.`;
    const change = { step: index + 1, effect };
    if (after.share > 0 && after.annotation !== before.annotation) {
      return [{ ...change, kind: "parameters", parent: before.annotation, child: after.annotation }];
    }
    return after.share === before.share
      ? []
      : [{ ...change, kind: "time share", parent: `${before.share}`, child: `${after.share}` }];
  });
  // One noisy measurement is never strong evidence, and less so when several things changed.
  return changes.map((change) => ({ ...change, confidence: changes.length === 1 ? "medium" : "low" }));
}
