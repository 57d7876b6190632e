import { componentsOf } from "../../../../src/kit/component.ts";
import type { Random } from "../../../../src/kit/index.ts";
import { choicesOf } from "../assignment.ts";
import type { Configuration, LineContext, LineData } from "../problem.ts";
import { LineWalk } from "../walk.ts";

export const defineComponent = componentsOf<LineData, Configuration>();

export function randomChoices({ operations }: LineData, random: Random): Int32Array {
  return Int32Array.from(operations, (routes) => 2 * random.pick(routes));
}

/** A walk from the best solution, with each split operation on its main route. Without one, it looks for one first. */
export function openWalk(context: LineContext): LineWalk {
  const { data, random } = context;
  const best = context.best();
  const walk = new LineWalk(data, best ? choicesOf(data, best) : randomChoices(data, random), random);
  if (!best) repair(context, walk);
  return walk;
}

/** In moves for each operation. */
const MAX_REPAIR_SWEEPS = 2000;

/**
 * Descends under rising penalties until the assignment is feasible, and offers it. A step without a solution is worth
 * nothing, so this takes no notice of the clock.
 */
export function repair(context: LineContext, walk: LineWalk): void {
  const { assignment } = walk;
  const moves = MAX_REPAIR_SWEEPS * assignment.choices.length;
  for (let move = 0; move < moves && assignment.cost === Infinity; move++) {
    // A rare large tolerance gets it out of corners that no penalty can.
    walk.step(move % 1000 === 999 ? Infinity : 0);
  }
  if (assignment.cost === Infinity) return;
  walk.remember();
  context.offer(walk.remembered());
}
