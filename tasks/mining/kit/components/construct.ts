import { countdown } from "../../../../src/kit/index.ts";
import { sum } from "../../../../src/kit/sum.ts";
import { Closure } from "../closure.ts";
import { descend, grow, trim } from "../greedy.ts";
import { Pit } from "../pit.ts";
import { defineComponent } from "./shared.ts";

export const greedyCones = defineComponent({
  name: "greedyCones",
  kind: "construct",
  description:
    "Again and again samples projects, each with all that it still requires, and adds the group that fits and gives " +
    "most value for its resources.",
  subgoal: "Get a full selection quickly.",
  parameters: {
    samples: { description: "Cones compared for each that is added.", min: 5, max: 200, default: 30, integer: true },
  },
  run(context, { samples }) {
    const pit = new Pit(context.data);
    grow(pit, samples, context.random, context);
    context.offer(pit.selected);
  },
});

/** The rest of the time is for filling and trimming. */
const CUTTING_SHARE = 0.7;
const FILLING_SAMPLES = 30;

export const nestedPits = defineComponent({
  name: "nestedPits",
  kind: "construct",
  description:
    "Lagrangian relaxation: charges a price for resources, solves the rest exactly as a maximum closure, and searches " +
    "for the price at which the selection just fits. The selections on either side are then filled or trimmed.",
  subgoal: "Start near the linear relaxation's optimum, which is a good start where the pit grows smoothly.",
  parameters: {
    cuts: { description: "The most prices that are tried.", min: 4, max: 20, default: 10, integer: true },
  },
  run(context, { cuts }) {
    const { data, random } = context;
    const { n, resources, values, costs } = data;
    const pit = new Pit(data);
    context.offer(pit.selected);
    if (context.secondsLeft() <= 0) return;

    const clock = countdown(CUTTING_SHARE * context.secondsLeft());
    const closure = new Closure(data);
    const usage = values.map((_, project) => sum(costs.subarray(project * resources, (project + 1) * resources)));
    // Closures shrink as the price rises, so only the shell between one that fits and one that does not is cut again.
    let inner = new Uint8Array(n);
    let shell = [...values.keys()];
    for (let cut = 0, price = 0; cut < cuts && shell.length > 0; cut++) {
      const parts = closure.cut(shell, (project) => values[project] - price * usage[project], clock);
      if (!parts || (cut > 0 && parts.some((part) => part.length === 0))) break;
      pit.assign(including(inner, parts[0]));
      if (pit.fits()) inner = pit.selected.slice();
      shell = parts[pit.fits() ? 1 : 0];
      // Eisner and Severance: next, the price at which the shell as a whole breaks even.
      const total = (amounts: Float64Array): number => sum(shell.map((project) => amounts[project]));
      price = Math.max(0, total(values) / (total(usage) || 1));
    }

    pit.assign(inner);
    grow(pit, FILLING_SAMPLES, random, context);
    context.offer(pit.selected);
    if (context.secondsLeft() <= 0) return;
    pit.assign(including(inner, shell));
    trim(pit);
    descend(pit, Infinity, context);
    context.offer(pit.selected);
  },
});

function including(selection: Uint8Array, projects: number[]): Uint8Array {
  const larger = selection.slice();
  for (const project of projects) larger[project] = 1;
  return larger;
}
