import { componentsOf, type ParameterRange } from "../../../../src/kit/component.ts";
import type { Mine } from "../mine.ts";
import { Pit } from "../pit.ts";
import type { MiningContext, Selection } from "../problem.ts";

export const defineComponent = componentsOf<Mine, Selection>();

export function startTemperature(initial: number): ParameterRange {
  return {
    description: "The typical loss accepted as a run starts, in mean absolute values of a project.",
    min: 0.15,
    max: 0.7,
    default: initial,
    integer: false,
  };
}

/** The best selection so far. Without one it is the empty selection, which always fits and is offered. */
export function bestPit(context: MiningContext): Pit {
  const pit = new Pit(context.data, context.best());
  context.offer(pit.selected);
  return pit;
}
