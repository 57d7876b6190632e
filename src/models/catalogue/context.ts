import type { ComponentFacts, ParameterRange } from "../../kit/component.ts";
import type { Random } from "../../kit/random.ts";
import type { Component } from "../../method/plan.ts";
import { UnusableReply } from "../model.ts";

/** The catalogue answers by rule from a task's tested components. It is no language model. */
export interface CatalogueContext {
  kit: { module: string; components: ComponentFacts[] } | undefined;
  random: Random;
}

export function kitIn({ kit }: CatalogueContext): NonNullable<CatalogueContext["kit"]> {
  if (!kit) throw new UnusableReply("The catalogue has no components for this task.");
  return kit;
}

/** A component as the library now has it: with its ranges narrowed, if they have been. */
export function factsOf(name: string, context: CatalogueContext, library: readonly Component[] = []): ComponentFacts {
  const facts = kitIn(context).components.find((component) => component.name === name);
  if (!facts) throw new UnusableReply(`The catalogue has no component ${name}.`);
  const ranges = library.find((component) => component.name === name)?.ranges ?? {};
  const narrow = ([parameter, range]: [string, ParameterRange]): [string, ParameterRange] => [
    parameter,
    { ...range, ...ranges[parameter] },
  ];
  return { ...facts, parameters: Object.fromEntries(Object.entries(facts.parameters).map(narrow)) };
}

/** Those of the library that the catalogue can code. A model may have added others. */
export function available(library: readonly Component[], context: CatalogueContext): ComponentFacts[] {
  const known = kitIn(context).components.filter(({ name }) => library.some((component) => component.name === name));
  return known.map(({ name }) => factsOf(name, context, library));
}

/** Whether a step of this kind uses all the time that it gets. */
export function isTimed({ kind }: ComponentFacts): boolean {
  return kind === "search" || kind === "solver";
}
