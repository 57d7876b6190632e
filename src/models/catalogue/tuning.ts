/** The code improver and the debugger. They change parameters and time shares, guided by the measured steps. */
import type { ComponentFacts } from "../../kit/component.ts";
import type { Random } from "../../kit/random.ts";
import type { ChildBrief, Origin } from "../../method/briefs.ts";
import { type Component, normalizeShares, type Plan, type Step } from "../../method/plan.ts";
import type { Draft } from "../../method/program.ts";
import { UnusableReply } from "../model.ts";
import { draftOf } from "./code.ts";
import { type CatalogueContext, factsOf, isTimed } from "./context.ts";
import { annotate, parametersIn, perturb } from "./parameters.ts";
import { idleSteps, stepGains } from "./traces.ts";

const TRIES = 20;
/** An idle step with less than this is deactivated rather than cut further. */
const SMALL_SHARE = 0.1;

interface Tuning {
  steps: Step[];
  factsAt(index: number): ComponentFacts;
  random: Random;
}

/** Answers with the changed steps, or with nothing if it does not apply. */
type Move = (tuning: Tuning, brief: ChildBrief) => Step[] | undefined;

export function improveCode(brief: ChildBrief, context: CatalogueContext): Draft {
  const { parent, library, removed, top, inspirations } = brief;
  const tuning = tuningOf(bypass(parent.plan.steps, removed), library, context);
  const known = [parent, ...top, ...inspirations].map(({ code }) => code);
  // Parameters matter most, so they get half of the draws.
  const moves: Move[] = [
    changeParameters,
    changeParameters,
    changeParameters,
    borrowParameters,
    cutIdleStep,
    shiftTime,
  ];
  for (let attempt = 0; attempt < TRIES; attempt++) {
    const steps = context.random.pick(moves)(tuning, brief);
    const draft = steps && draftOf(normalizeShares({ ...parent.plan, steps }), context);
    if (draft && !known.includes(draft.code)) return draft;
  }
  throw new UnusableReply("The catalogue found nothing to change in this program.");
}

/** The catalogue cannot read an error. It tries other parameters, which cures what it can cause: a time-out. */
export function tryAgain(origin: Exclude<Origin, { kind: "rewrite" }>, context: CatalogueContext): Draft {
  if (origin.kind === "child") return improveCode(origin.brief, context);
  const { plan, components } = origin.brief;
  const retuned: Plan = { ...plan, steps: changeParameters(tuningOf(plan.steps, components, context)) ?? plan.steps };
  return draftOf(retuned, context);
}

function tuningOf(steps: Step[], library: Component[], context: CatalogueContext): Tuning {
  return { steps, random: context.random, factsAt: (index) => factsOf(steps[index].component, context, library) };
}

function deactivated(step: Step, reason: string): Step {
  return { ...step, share: 0, annotation: reason };
}

function bypass(steps: Step[], removed: string[]): Step[] {
  const bypassed = steps.map((step) =>
    removed.includes(step.component) ? deactivated(step, "its component was retired") : step,
  );
  return bypassed.some(({ share }) => share > 0) ? bypassed : steps;
}

function activeIn({ steps }: Tuning): number[] {
  return steps.flatMap(({ share }, index) => (share > 0 ? [index] : []));
}

function changeParameters(tuning: Tuning): Step[] | undefined {
  const { steps, factsAt, random } = tuning;
  // The more time a step has, the more its parameters matter.
  const tickets = activeIn(tuning).flatMap((index) => Array<number>(Math.ceil(20 * steps[index].share)).fill(index));
  const index = random.pick(tickets);
  const facts = factsAt(index);
  const parameters = parametersIn(steps[index].annotation, facts);
  const names = random.shuffle(Object.keys(parameters)).slice(0, 1 + random.below(2));
  if (names.length === 0) return undefined;
  for (const name of names) parameters[name] = perturb(parameters[name], facts.parameters[name], random);
  return steps.with(index, { ...steps[index], annotation: annotate(parameters) });
}

function borrowParameters(tuning: Tuning, { parent, top, inspirations }: ChildBrief): Step[] | undefined {
  const { steps, factsAt, random } = tuning;
  const index = random.pick(activeIn(tuning));
  const donors = [...top, ...inspirations]
    .filter(({ score }) => score.fitness > parent.score.fitness)
    .flatMap(({ plan }) =>
      plan.steps.filter(({ component, share }) => component === steps[index].component && share > 0),
    );
  if (donors.length === 0) return undefined;
  return steps.with(index, {
    ...steps[index],
    annotation: annotate(parametersIn(random.pick(donors).annotation, factsAt(index))),
  });
}

function cutIdleStep(tuning: Tuning, { parent }: ChildBrief): Step[] | undefined {
  const { steps, factsAt, random } = tuning;
  const timed = activeIn(tuning).filter((index) => isTimed(factsAt(index)));
  const idle = idleSteps(parent.score).filter((index) => timed.includes(index));
  if (idle.length === 0 || timed.length < 2) return undefined;
  const index = random.pick(idle);
  const step = steps[index];
  return steps.with(
    index,
    step.share < SMALL_SHARE ? deactivated(step, "it gained nothing") : { ...step, share: step.share / 3 },
  );
}

/** Gives more time to the better of two timed steps, by gain a second. */
function shiftTime(tuning: Tuning, { parent: { score } }: ChildBrief): Step[] | undefined {
  const { steps, factsAt, random } = tuning;
  const timed = activeIn(tuning).filter((index) => isTimed(factsAt(index)));
  if (timed.length < 2) return undefined;
  const gains = stepGains(score);
  const rate = (index: number): number => (gains[index] ?? 0) / Math.max(score.steps[index].seconds, 1e-3);
  const [first, second] = [random.pick(timed), random.pick(timed)];
  const index = rate(first) >= rate(second) ? first : second;
  return steps.with(index, { ...steps[index], share: steps[index].share * (1.3 + random.next()) });
}
