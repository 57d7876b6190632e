import { searchNeighbourhoods } from "../../../../src/kit/index.ts";
import type { DecapContext } from "../problem.ts";
import { windowModel } from "../window.ts";
import { coverageToImprove, defineComponent } from "./shared.ts";

const MAX_SITES = 150;

/** The cells of a near-square window of about this many sites, around `centre` as far as the edges allow. */
function windowAround({ width, height, board }: DecapContext["data"], centre: number, sites: number): number[] {
  const rows = Math.min(height, Math.max(Math.round(Math.sqrt(sites)), Math.floor(sites / width)));
  const columns = Math.min(width, Math.round(sites / rows));
  const place = (middle: number, length: number, limit: number): number =>
    Math.max(0, Math.min(limit - length, middle - Math.floor(length / 2)));
  const offset = centre - board.cells[0];
  const left = place(offset % board.stride, columns, width);
  const top = place(Math.floor(offset / board.stride), rows, height);
  return Array.from(
    { length: rows * columns },
    (_, index) => board.cells[(top + Math.floor(index / columns)) * width + left + (index % columns)],
  );
}

export const windowRepair = defineComponent({
  name: "windowRepair",
  kind: "solver",
  description:
    "Frees a window of sites around a capacitor that gives little for its price, and lets the solver cover what is " +
    "then lacking.",
  subgoal: "Find the cheaper mixes of types and places that single moves miss.",
  parameters: {
    sites: { description: "The sites in the first window. It adapts.", min: 12, max: 60, default: 25, integer: true },
    seconds: { description: "The solver's time for one window.", min: 0.1, max: 1, default: 0.3, integer: false },
  },
  async run(context, { sites, seconds }) {
    const { data, random } = context;
    const coverage = coverageToImprove(context);
    if (!coverage) return;
    const { occupied, held, board } = coverage;
    await searchNeighbourhoods(context, {
      size: sites,
      range: [4, MAX_SITES],
      seconds,
      open(size) {
        const drawn = Array.from({ length: 8 }, () => occupied.items[random.below(occupied.size)]);
        const centre = drawn.reduce((worst, cell) =>
          board.rates[held[cell]] > board.rates[held[worst]] ? cell : worst,
        );
        const model = windowModel(coverage, windowAround(data, centre, size));
        return {
          ...model,
          apply(values) {
            model.apply(values);
            context.offer(coverage.placement());
          },
        };
      },
    });
  },
});
