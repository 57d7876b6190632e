import { Mip, type Neighbourhood, type Random } from "../../../src/kit/index.ts";
import type { Direction, Graph } from "./graph.ts";
import { earliestStarts, makespanOf, orderOf } from "./shop.ts";

/**
 * Frees `size` operations that are consecutive in time, around a critical one. The disjunctive model minimizes the
 * longest path through them. A result that is no worse is loaded into the graph, and `onChange` hears of it.
 */
export function openWindow(graph: Graph, size: number, random: Random, onChange: () => void): Neighbourhood {
  const { shop, forward, backward, makespan } = graph;
  const { duration, job, machine } = shop;
  const times = graph.starts();
  const order = orderOf(shop, times);
  const critical = order.filter((operation) => times[operation] + forward.tail[operation] === makespan);
  const from = Math.max(0, Math.min(order.length - size, order.indexOf(random.pick(critical)) - (size >> 1)));
  const window = Array.from(order.subarray(from, from + size));
  const earliest = leads(graph, forward, window);
  const rest = leads(graph, backward, window.toReversed());
  const latest = (operation: number): number => makespan - rest[operation] - duration[operation];

  const mip = new Mip("min");
  const variables = new Int32Array(shop.operations).fill(-1);
  for (const operation of window) variables[operation] = mip.continuous(0, earliest[operation], latest(operation));
  const longest = mip.integer(1, 0, makespan);
  const start = [...window.map((operation) => times[operation]), makespan];
  for (const [index, a] of window.entries()) {
    if (job[a + 1] === job[a] && variables[a + 1] >= 0)
      mip.row(duration[a], Infinity, [variables[a + 1], variables[a]], [1, -1]);
    mip.row(duration[a] + rest[a], Infinity, [longest, variables[a]], [1, -1]);
    for (const b of window.slice(index + 1)) {
      const overlap = latest(a) + duration[a] - earliest[b];
      if (machine[a] !== machine[b] || job[a] === job[b] || overlap <= 0) continue;
      if (earliest[b] + duration[b] > latest(a)) {
        mip.row(duration[a], Infinity, [variables[b], variables[a]], [1, -1]);
        continue;
      }
      const swapped = mip.binary(0);
      const reverseOverlap = latest(b) + duration[b] - earliest[a];
      start.push(0);
      mip.row(duration[a], Infinity, [variables[b], variables[a], swapped], [1, -1, overlap]);
      mip.row(duration[b] - reverseOverlap, Infinity, [variables[a], variables[b], swapped], [1, -1, -reverseOverlap]);
    }
  }

  return {
    mip,
    start,
    whole: window.length === shop.operations,
    apply(values) {
      const solved = Array.from(variables, (variable, operation) =>
        variable < 0 ? times[operation] : values[variable],
      );
      order.set(
        orderOf(shop, solved).filter((operation) => variables[operation] >= 0),
        from,
      );
      const repaired = earliestStarts(shop, order);
      if (makespanOf(shop, repaired) > makespan) return;
      graph.load(repaired);
      onChange();
    },
  };
}

/** The time that must pass before each operation of the window, however the window is ordered. */
function leads({ shop }: Graph, { jobBefore, machineBefore, head }: Direction, window: number[]): Int32Array {
  const lead = new Int32Array(shop.operations);
  const end = head.slice();
  const machineFree = new Int32Array(shop.machines).fill(-1);
  for (const operation of window) {
    const at = shop.machine[operation];
    if (machineFree[at] < 0) machineFree[at] = head[machineBefore[operation]];
    lead[operation] = Math.max(machineFree[at], end[jobBefore[operation]]);
    end[operation] = lead[operation] + shop.duration[operation];
  }
  return lead;
}
