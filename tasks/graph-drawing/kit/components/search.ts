import type { ParameterRange } from "../../../../src/kit/component.ts";
import { anneal, cooling } from "../../../../src/kit/index.ts";
import type { DrawingContext } from "../problem.ts";
import { leastCost } from "../rules.ts";
import { LayoutWalk, scalesOf } from "../search/walk.ts";
import { defineComponent, layoutToImprove } from "./shared.ts";

/** So high that no move pays it. */
const PROHIBITIVE_PRICE = 1e9;
/** A descent ends after this many fruitless tries for each entity. */
const PATIENCE = 300;

/** By these the layout has set, and hardly an overlap is left. */
const SETTING_TEMPERATURE = 0.07;
const SETTING_PRICE = 7;
/** The last part of a run quenches, so that the anchors count, which weigh far less than the edges. */
const QUENCH = 0.08;
const LAST_TEMPERATURE = 0.001;
/** From this point of a run on, a pair pays more for as long as it overlaps. */
const INSISTENCE = 0.85;
/** A run shorter than this, times the square of the number of entities, is not worth having. */
const SECONDS_PER_PAIR = 1e-4;

const runLength = (initial: number): ParameterRange => ({
  description: "Stretches each run by this factor. Runs grow in both length and number with the time that there is.",
  min: initial / 3,
  max: initial * 3,
  default: initial,
  integer: false,
});

const startTemperature = (min: number, max: number, initial: number): ParameterRange => ({
  description: "The typical loss accepted as a run begins, as a part of the cost of stretching an edge by one entity.",
  min,
  max,
  default: initial,
  integer: false,
});

const startPrice = (min: number, max: number, initial: number): ParameterRange => ({
  description: "What it costs for one entity to cover another as a run begins, in the same unit.",
  min,
  max,
  default: initial,
  integer: false,
});

/** Anneals from the best layout so far, again and again. The temperature falls while the price of overlap rises. */
function annealInRuns(
  context: DrawingContext,
  { runLength, startTemperature, startPrice }: Record<"runLength" | "startTemperature" | "startPrice", number>,
): void {
  const { data, random } = context;
  let start = layoutToImprove(context);
  const { cost } = scalesOf(data);
  const heat = cooling(startTemperature, SETTING_TEMPERATURE);
  const quench = cooling(SETTING_TEMPERATURE, LAST_TEMPERATURE);
  const price = cooling(startPrice, SETTING_PRICE);
  const runs = Math.floor(Math.sqrt(context.secondsLeft() / (SECONDS_PER_PAIR * data.n ** 2)) / runLength);

  for (let left = Math.max(1, runs); start && left > 0; left--) {
    const walk = new LayoutWalk(data, start, random, startPrice);
    const temperature = (progress: number): number => {
      const setting = Math.min(1, progress / (1 - QUENCH));
      walk.setPrice(price(setting));
      walk.insists = progress > INSISTENCE;
      return cost * (setting < 1 ? heat(setting) : quench(1 - (1 - progress) / QUENCH));
    };
    anneal(context, walk, { temperature, floor: leastCost(data), seconds: context.secondsLeft() / left });
    start = layoutToImprove(context);
  }
}

export const descent = defineComponent({
  name: "descent",
  kind: "descend",
  description: "Makes random moves that cause no overlap and cost nothing, until none has gained for long.",
  subgoal: "Close the gaps that single moves and pushes can close.",
  parameters: {},
  run(context) {
    const { data, random } = context;
    const start = layoutToImprove(context);
    if (!start) return;
    const walk = new LayoutWalk(data, start, random, PROHIBITIVE_PRICE);
    for (let idle = 0; idle < PATIENCE && context.secondsLeft() > 0; ) {
      const before = walk.canvas.cost;
      for (let step = 0; step < data.n; step++) walk.step(0);
      idle = walk.canvas.cost < before ? 0 : idle + 1;
    }
    if (walk.canvas.cost < Infinity) context.offer(walk.canvas.layout);
  },
});

export const annealing = defineComponent({
  name: "annealing",
  kind: "search",
  description:
    "Runs of simulated annealing that melt the layout and let it set anew. Entities are nudged, swapped, pushed and " +
    "moved in connected groups, and may overlap at a rising price.",
  subgoal: "Find a good arrangement of the graph as a whole.",
  parameters: {
    runLength: runLength(1),
    startTemperature: startTemperature(0.18, 0.6, 0.3),
    startPrice: startPrice(0.6, 2, 1),
  },
  run: annealInRuns,
});

export const reheating = defineComponent({
  name: "reheating",
  kind: "search",
  description: "Shorter, cooler runs of the same annealing, each from the best layout so far, which only soften it.",
  subgoal: "Rework the details of the best layout without losing its arrangement.",
  parameters: {
    runLength: runLength(0.3),
    startTemperature: startTemperature(0.1, 0.22, 0.15),
    startPrice: startPrice(1.5, 4, 2.2),
  },
  run: annealInRuns,
});
