import { EMPTY } from "../board.ts";
import type { Coverage } from "../coverage.ts";
import { prune } from "../greedy.ts";
import { coverageToImprove, defineComponent } from "./shared.ts";

/** Takes the capacitor out if shifts of others, each of which lessens the shortfall, then make up for it. */
function eject(coverage: Coverage, cell: number, shifts: number): void {
  const { board, held, short } = coverage;
  const undo = [[cell, held[cell]]];
  coverage.put(cell, EMPTY);
  for (let count = 0; count < shifts && short.size > 0; count++) {
    const target = short.items[0];
    const shifted = board.surroundings.some((offset) => {
      const from = target - offset;
      if (held[from] < 0) return false;
      const move = board.movesOf(held[from]).find((it) => {
        if (it.shift === 0 || it.changes[offset + board.span] <= 0 || !coverage.allows(from, it)) return false;
        const relief = coverage.relief(from, it);
        return coverage.harm(from, it, relief) < relief;
      });
      if (!move) return false;
      undo.push([from, held[from]], [from + move.shift, EMPTY]);
      coverage.apply(from, move);
      return true;
    });
    if (!shifted) break;
  }
  if (short.size > 0) for (const [changed, type] of undo.reverse()) coverage.put(changed, type);
}

export const ejection = defineComponent({
  name: "ejection",
  kind: "descend",
  description:
    "Takes out one capacitor at a time, and shifts others by a site each until nothing is short, or gives up.",
  subgoal: "Remove the capacitors that their neighbours can stand in for.",
  parameters: {
    shifts: { description: "The most shifts for one removal.", min: 2, max: 30, default: 10, integer: true },
  },
  run(context, { shifts }) {
    const coverage = coverageToImprove(context);
    if (!coverage) return;
    const { occupied, held } = coverage;
    for (let price = Infinity; coverage.price < price && context.secondsLeft() > 0; ) {
      price = coverage.price;
      prune(coverage, context.random);
      for (const cell of context.random.shuffle(occupied.items.slice(0, occupied.size))) {
        if (held[cell] !== EMPTY && context.secondsLeft() > 0) eject(coverage, cell, shifts);
      }
    }
    context.offer(coverage.placement());
  },
});
