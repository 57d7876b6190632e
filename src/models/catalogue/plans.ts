/** The planner and the plan improver. They compose the kit's components by kind. */
import type { ComponentFacts } from "../../kit/component.ts";
import type { Random } from "../../kit/random.ts";
import type { PlanBrief, PlannerBrief } from "../../method/briefs.ts";
import { sum } from "../../method/numbers.ts";
import { type Plan, type Step, structureOf } from "../../method/plan.ts";
import { UnusableReply } from "../model.ts";
import { available, type CatalogueContext, factsOf, isTimed, kitIn } from "./context.ts";
import { annotate, parametersIn, perturb } from "./parameters.ts";
import { idleSteps } from "./traces.ts";

type Kind = ComponentFacts["kind"];

const TRIES = 200;
const LONGEST_PLAN = 6;

const KINDS: Record<Kind, Pick<Step, "type" | "share">> = {
  construct: { type: "complete-algorithm", share: 0.03 },
  descend: { type: "complete-algorithm", share: 0.05 },
  search: { type: "budget-controlled", share: 0.5 },
  solver: { type: "hybrid", share: 0.4 },
};

/** The islands start from these shapes in turn, so that they differ in more than their choice of components. */
const SHAPES: Kind[][] = [
  ["construct", "descend", "search", "solver"],
  ["construct", "search"],
  ["construct", "descend", "solver", "solver", "search"],
  ["construct", "search", "solver", "search"],
  ["construct", "descend", "search", "search"],
];

function stepOf(facts: ComponentFacts): Step {
  return {
    component: facts.name,
    subgoal: facts.subgoal,
    annotation: annotate(parametersIn("", facts)),
    ...KINDS[facts.kind],
  };
}

export function createPlans({ library, count }: PlannerBrief, context: CatalogueContext): Plan[] {
  const components = available(library, context);
  const plans = new Map<string, Plan>();
  for (let attempt = 0; plans.size < count && attempt < TRIES * count; attempt++) {
    const shape = SHAPES[attempt % SHAPES.length];
    const unused = context.random.shuffle([...components]);
    const chosen = shape.flatMap((kind) => {
      const index = unused.findIndex((facts) => facts.kind === kind);
      return index < 0 ? [] : unused.splice(index, 1);
    });
    const plan = { idea: `Follow the shape ${chosen.map(({ kind }) => kind).join(", ")}.`, steps: chosen.map(stepOf) };
    if (chosen.length > 0) plans.set(structureOf(plan), plan);
  }
  if (plans.size < count)
    throw new UnusableReply(`The catalogue has only ${plans.size} different plans for this task.`);
  return [...plans.values()];
}

interface Revision {
  steps: Step[];
  /** What was done, in words. */
  notes: string[];
}

export function improvePlan(brief: PlanBrief, context: CatalogueContext): Plan {
  const { random } = context;
  const components = available(brief.library, context);
  const [incumbent] = brief.top;
  const seen = [incumbent, brief.best, ...brief.sameIsland, ...brief.otherIslands];
  const tried = new Set(seen.map(({ plan }) => structureOf(plan)));

  // Half of the time an island that lags behind builds on the best plan rather than on its own.
  const base = brief.best.score.fitness > incumbent.score.fitness && random.next() < 0.5 ? brief.best : incumbent;
  const idle = idleSteps(base.score);
  const isKept = ({ component, share }: Step, index: number): boolean =>
    share > 0 && !idle.includes(index) && components.some(({ name }) => name === component);
  const dropped = base.plan.steps.filter((step, index) => !isKept(step, index)).map(({ component }) => component);
  const start: Revision = {
    steps: base.plan.steps.filter(isKept),
    notes: [`Start from ${base.id}`, ...(dropped.length > 0 ? [`drop ${dropped.join(" and ")}`] : [])],
  };

  // A component that ran in a better program is likelier to be tried, and comes with that program's parameters.
  const proven = seen
    .filter(({ score }) => score.fitness >= incumbent.score.fitness)
    .flatMap(({ plan }) =>
      plan.steps.filter(({ component, share }) => share > 0 && components.some(({ name }) => name === component)),
    );
  const pool = [...components.map(stepOf), ...proven];
  const factsIn = ({ component }: Step): ComponentFacts => factsOf(component, context);

  // A solver step polishes a good solution, and is slow to make one, so it cannot stand in for a search.
  const essentials = ["construct", "search"].filter((kind) => components.some((facts) => facts.kind === kind));

  let revision = start;
  for (let attempt = 0; attempt < TRIES; attempt++) {
    const changed = change(attempt % 2 === 0 ? start : revision, random.pick(pool), factsIn, random);
    const isSound = essentials.every((kind) => changed.steps.some((step) => factsIn(step).kind === kind));
    revision = changed;
    if (isSound && !tried.has(structureOf({ idea: "", steps: changed.steps }))) break;
  }
  return { idea: `${revision.notes.join("; ")}.`, steps: revision.steps };
}

/** The plan with one more component worked in. A `favoured` one gets three quarters of the time. */
export function vary(plan: Plan, context: CatalogueContext, favoured?: ComponentFacts): Plan {
  const { random } = context;
  const facts = favoured ?? random.pick(kitIn(context).components);
  const drawn = Object.entries(facts.parameters).map(([name, range]) => [name, perturb(range.default, range, random)]);
  const step = { ...stepOf(facts), annotation: annotate(Object.fromEntries(drawn)) };
  const active = { steps: plan.steps.filter(({ share }) => share > 0), notes: [] };
  const { steps, notes } = change(active, step, ({ component }) => factsOf(component, context), random);
  const isFavoured = ({ component }: Step): boolean => component === favoured?.name;
  const rest = sum(steps.filter((other) => !isFavoured(other)).map(({ share }) => share));
  return {
    idea: `Keep the parent's steps, but ${notes[0]}.`,
    steps: steps.map((other) => (isFavoured(other) ? { ...other, share: 3 * rest } : other)),
  };
}

/** Works the step into the plan: in place of a like one, or as one more at a place that suits its kind. */
function change(
  { steps, notes }: Revision,
  step: Step,
  factsIn: (step: Step) => ComponentFacts,
  random: Random,
): Revision {
  const rank = (other: Step): number => (isTimed(factsIn(other)) ? 2 : Number(factsIn(other).kind === "descend"));
  const alike = steps.flatMap((other, index) => (rank(other) === rank(step) ? [index] : []));
  const mustReplace = steps.length >= LONGEST_PLAN || !isTimed(factsIn(step));
  if (alike.length > 0 && (mustReplace || random.next() < 0.5)) {
    const index = random.pick(alike);
    return {
      steps: steps.with(index, { ...step, share: steps[index].share }),
      notes: [...notes, `replace ${steps[index].component} with ${step.component}`],
    };
  }
  const first = steps.filter((other) => rank(other) < rank(step)).length;
  return {
    steps: steps.toSpliced(first + random.below(alike.length + 1), 0, step),
    notes: [...notes, `add ${step.component}`],
  };
}
