/**
 * Meeting in the middle, after Horowitz and Sahni, for models with few rows, where every small move breaks one. All
 * ways to change some twenty variables are put in a tree, and each way to change as many others looks up a partner.
 */
import { type Countdown, countdown } from "../../../../src/kit/index.ts";
import { tighten } from "../implied.ts";
import type { Method } from "../method.ts";
import { costOf, hasWholeCosts, type MipContext, submit } from "../problem.ts";
import { dot } from "../sparse.ts";
import { BoxTree } from "./box-tree.ts";
import { coreOf, denseColumn } from "./core.ts";
import { type Reduced, reduce, targetBelow } from "./reduced.ts";
import { SLACK } from "./violations.ts";

/** With more, the tree rules out too little. */
const MAX_ROWS = 12;
/** Building the tree cannot be interrupted, so it gets only this many numbers for a second of the turn. */
const NUMBERS_PER_SECOND = 4e6;
const MAX_NUMBERS = 2 ** 23;
/** The pairs that a turn covers grow with the square of its time, so it takes longer turns than other methods. */
const LONGER = 3;
const MAX_PROBING = 28;

/** A step of 1 in an integer variable, and what it adds to each row. */
interface Change {
  variable: number;
  step: number;
  effect: Float64Array;
}

export function meetInTheMiddle(): Method {
  let applies: boolean | undefined;
  return {
    isReady({ data: { linear, integers, continuous } }) {
      if (linear.rowLower.length > MAX_ROWS || integers.length < 2) return false;
      if (applies !== undefined) return applies;
      // Continuous variables stay as they are, so the cost must not lie with them.
      const { cost } = reduce(linear);
      applies = continuous.every((variable) => cost[variable] === 0);
      return applies;
    },
    async turn(context, best, seconds) {
      const { linear } = context.data;
      const core = await coreOf(context, best, 2 * MAX_PROBING, seconds);
      // A better solution has small slacks, which narrows their rows from both sides.
      const box = { lower: linear.lower.slice(), upper: linear.upper.slice() };
      const costly = [...linear.cost.keys()].filter((variable) => linear.cost[variable] !== 0);
      tighten(
        box,
        costly,
        costly.map((variable) => linear.cost[variable]),
        1,
        costOf(linear, best),
      );
      const reduced = reduce(linear, box);
      const changes = core.map((variable) => changeOf(context, reduced, variable, best[variable]));
      search(context, reduced, best, changes, countdown(Math.min(LONGER * seconds, context.secondsLeft())));
    },
  };
}

function changeOf({ data, random }: MipContext, reduced: Reduced, variable: number, value: number): Change {
  const step =
    value >= data.linear.upper[variable] || (value > data.linear.lower[variable] && random.next() < 0.5) ? -1 : 1;
  return { variable, step, effect: denseColumn(reduced, variable).map((coefficient) => step * coefficient) };
}

function search(context: MipContext, reduced: Reduced, best: Float64Array, changes: Change[], clock: Countdown): void {
  const width = reduced.rowLower.length;
  const affordable = Math.min(MAX_NUMBERS, NUMBERS_PER_SECOND * clock.secondsLeft()) / (width + 1);
  const bits = Math.floor(Math.min(changes.length / 2, Math.log2(Math.max(1, affordable))));
  const listed = changes.filter((_, index) => index % 2 === 0 && index < 2 * bits);
  const probing = changes.filter((change) => !listed.includes(change)).slice(0, MAX_PROBING);
  const tree = new BoxTree(subsetSums(listed, width), width);

  // What the partner must add to each row.
  const lower = reduced.rowLower.map((side, row) => side - dot(reduced.rows, row, best) - SLACK);
  const upper = reduced.rowUpper.map((side, row) => side - dot(reduced.rows, row, best) + SLACK);
  const [cost, isWhole] = [costOf(reduced, best), hasWholeCosts(reduced)];
  let target = targetBelow(cost, isWhole);
  upper[width - 1] = target - cost + SLACK;

  // In Gray's code each subset differs from the last by one change.
  for (let count = 1, subset = 0; count % 256 !== 0 || clock.secondsLeft() > 0; count++) {
    for (let partner = tree.find(lower, upper); partner >= 0; partner = tree.find(lower, upper)) {
      const values = best.slice();
      for (const [bit, { variable, step }] of listed.entries()) values[variable] += step * ((partner >> bit) & 1);
      for (const [bit, { variable, step }] of probing.entries()) values[variable] += step * ((subset >> bit) & 1);
      submit(context, reduced.restore(values));
      const next = targetBelow(Math.min(target, costOf(reduced, values)), isWhole);
      upper[width - 1] -= target - next;
      target = next;
      if (clock.secondsLeft() === 0) return;
    }
    const bit = 31 - Math.clz32(count & -count);
    if (bit >= probing.length) return;
    subset ^= 1 << bit;
    const sign = (subset >> bit) & 1 ? 1 : -1;
    const { effect } = probing[bit];
    for (let row = 0; row < width; row++) {
      lower[row] -= sign * effect[row];
      upper[row] -= sign * effect[row];
    }
  }
}

/** For each subset of the changes: their effect, and then the subset as bits. */
function subsetSums(changes: Change[], width: number): Float64Array {
  const stride = width + 1;
  const points = new Float64Array(stride << changes.length);
  for (const [bit, { effect }] of changes.entries()) {
    const offset = stride << bit;
    for (let at = 0; at < offset; at += stride) {
      for (let row = 0; row < width; row++) points[offset + at + row] = points[at + row] + effect[row];
      points[offset + at + width] = points[at + width] + (1 << bit);
    }
  }
  return points;
}
