import { cooling, iterate } from "../../../../src/kit/index.ts";
import { sum } from "../../../../src/kit/sum.ts";
import { Sequence } from "../sequence.ts";
import { defineComponent, orderToImprove } from "./shared.ts";

export const insertionDescent = defineComponent({
  name: "insertionDescent",
  kind: "descend",
  description: "Moves one job after another to its best place, until no such move shortens the schedule.",
  subgoal: "Reach an order that no single move improves.",
  parameters: {},
  run(context) {
    const order = orderToImprove(context);
    if (!order) return;
    const sequence = new Sequence(context.data);
    sequence.load(order);
    sequence.descend(context.random, context);
    context.offer(sequence.order);
  },
});

export const iteratedGreedy = defineComponent({
  name: "iteratedGreedy",
  kind: "search",
  description:
    "Ruiz and Stützle's iterated greedy: takes a few jobs out, inserts each at its best place, and descends. As " +
    "Dubois-Lacoste, Pagnozzi and Stützle advise, it also descends while they are out.",
  subgoal: "Move from one local optimum to the next towards a near-optimal order.",
  parameters: {
    removed: { description: "How many jobs are taken out.", min: 1, max: 6, default: 2, integer: true },
    temperature: {
      description: "The typical loss accepted at first, in tenths of the mean duration. It falls to a third of that.",
      min: 0.2,
      max: 1.2,
      default: 0.7,
      integer: false,
    },
  },
  run(context, { removed, temperature }) {
    const { data, random } = context;
    const current = orderToImprove(context);
    if (!current) return;
    const best = current.slice();
    const out = new Int32Array(Math.min(removed, data.jobs - 1));
    const sequence = new Sequence(data);
    sequence.load(current);
    const attempt = (): number => {
      for (let index = 0; index < out.length; index++) out[index] = sequence.remove(random.below(sequence.length));
      sequence.descend(random, context);
      for (const job of out) sequence.insertBest(job);
      return sequence.descend(random, context);
    };
    const heat = (temperature * sum(data.duration)) / data.duration.length / 10;
    iterate(
      context,
      {
        cost: sequence.makespan(),
        attempt,
        accept: () => current.set(sequence.order),
        reject: () => sequence.load(current),
        remember: () => best.set(current),
        remembered: () => best,
      },
      { temperature: cooling(heat, heat / 3), floor: data.bound },
    );
  },
});
