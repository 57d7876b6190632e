/** The component proposer and the component improver. */
import type { ComponentFacts } from "../../kit/component.ts";
import type { ComponentBrief } from "../../method/briefs.ts";
import type { LibraryChange } from "../../method/events.ts";
import { mean } from "../../method/numbers.ts";
import type { Component } from "../../method/plan.ts";
import { available, type CatalogueContext, factsOf, kitIn } from "./context.ts";
import { HELPED } from "./interpreter.ts";
import { parametersIn, withinRange } from "./parameters.ts";

/** A component goes when this many observations show it to contribute less than this. */
const RETIREMENT = { observations: 8, contribution: 0.02 };
/** A range closes in by this part of its distance from good values, and never to less than this part of its width. */
const NARROWING = { observations: 3, pull: 0.25, floor: 0.4 };

type Reviewed = ComponentBrief["reviewed"][number];

export function proposeComponents(context: CatalogueContext): Component[] {
  return kitIn(context).components.map(({ name, description }) => ({ name, description }));
}

export function improveComponents({ reviewed, library }: ComponentBrief, context: CatalogueContext): LibraryChange[] {
  let remaining = available(library, context);
  return reviewed.flatMap((entry): LibraryChange[] => {
    const facts = remaining.find(({ name }) => name === entry.component.name);
    if (!facts) return [];
    const hasStandIn = remaining.some((other) => other !== facts && other.kind === facts.kind);
    if (
      hasStandIn &&
      entry.observations >= RETIREMENT.observations &&
      entry.meanContribution < RETIREMENT.contribution
    ) {
      remaining = remaining.filter((other) => other !== facts);
      const reason = `It contributed ${entry.meanContribution.toFixed(3)} on average over ${entry.observations} steps.`;
      return [{ action: "remove", name: facts.name, reason }];
    }
    return narrow(entry, facts, factsOf(facts.name, context));
  });
}

function narrow(
  { observations, insights }: Reviewed,
  current: ComponentFacts,
  original: ComponentFacts,
): LibraryChange[] {
  const good = insights
    .filter(({ lesson }) => lesson === HELPED)
    .map(({ implementation }) => parametersIn(implementation, current));
  if (observations < NARROWING.observations || good.length === 0) return [];

  const ranges = Object.entries(current.parameters).map(([name, range]) => {
    const centre = mean(good.map((parameters) => parameters[name]));
    const [min, max] = [range.min, range.max].map((end) => withinRange(end + NARROWING.pull * (centre - end), range));
    const floor = NARROWING.floor * (original.parameters[name].max - original.parameters[name].min);
    return [name, max - min >= floor ? { min, max } : { min: range.min, max: range.max }] as const;
  });
  if (
    ranges.every(([name, { min, max }]) => min === current.parameters[name].min && max === current.parameters[name].max)
  )
    return [];

  const advice = ranges.map(([name, { min, max }]) => `${name} from ${min} to ${max}`).join(", ");
  return [
    {
      action: "revise",
      name: original.name,
      description: `${original.description} It has done best with ${advice}.`,
      ranges: Object.fromEntries(ranges),
      reason: "The ranges close in on the parameters of programs that beat their parents.",
    },
  ];
}
