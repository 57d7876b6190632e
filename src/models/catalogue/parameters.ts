import type { ComponentFacts, ParameterRange } from "../../kit/component.ts";
import type { Random } from "../../kit/random.ts";

export type Parameters = Record<string, number>;

/** A catalogue step's annotation is its parameters, so a plan alone determines its program. */
export function annotate(parameters: Parameters): string {
  return Object.entries(parameters)
    .map(([name, value]) => `${name}=${value}`)
    .join(" ");
}

/** The component's parameters as the annotation sets them, within their ranges. */
export function parametersIn(annotation: string, facts: ComponentFacts): Parameters {
  const given = new Map(
    [...annotation.matchAll(/(\w+)=(-?\d+(?:\.\d+)?(?:e-?\d+)?)/g)].map(([, name, value]) => [name, Number(value)]),
  );
  return Object.fromEntries(
    Object.entries(facts.parameters).map(([name, range]) => [
      name,
      withinRange(given.get(name) ?? range.default, range),
    ]),
  );
}

export function withinRange(value: number, { min, max, integer }: ParameterRange): number {
  return Math.min(max, Math.max(min, integer ? Math.round(value) : Number(value.toPrecision(3))));
}

/** A standard deviation, as a part of the range. */
const STRIDE = 0.2;

/** A nearby value. Ranges above 0 are walked by ratios, since 2 is as far from 1 as 20 is from 10. */
export function perturb(value: number, range: ParameterRange, random: Random): number {
  const { min, max, integer } = range;
  const stride = STRIDE * random.normal();
  const moved = withinRange(min > 0 ? value * (max / min) ** stride : value + (max - min) * stride, range);
  return moved === value && integer ? withinRange(value + Math.sign(stride), range) : moved;
}
