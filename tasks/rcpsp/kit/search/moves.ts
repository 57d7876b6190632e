import type { Random } from "../../../../src/kit/index.ts";
import type { Project } from "../project.ts";

/** Moves the activity at `from` to a random place between its last predecessor and its first successor. */
export function shift({ predecessors, successors }: Project, list: Int32Array, from: number, random: Random): void {
  const activity = list[from];
  let first = 0;
  let last = list.length - 1;
  for (const earlier of predecessors[activity]) first = Math.max(first, list.lastIndexOf(earlier, from) + 1);
  for (const later of successors[activity]) last = Math.min(last, list.indexOf(later, from) - 1);
  const to = first + random.below(last - first + 1);
  for (let place = from; place < to; place++) list[place] = list[place + 1];
  for (let place = from; place > to; place--) list[place] = list[place - 1];
  list[to] = activity;
}
