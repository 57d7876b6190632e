import { searchNeighbourhoods } from "../../../../src/kit/index.ts";
import { Graph } from "../graph.ts";
import { scheduleOf } from "../problem.ts";
import { openWindow } from "../window.ts";
import { defineComponent, startsToImprove } from "./shared.ts";

export const windowRepair = defineComponent({
  name: "windowRepair",
  kind: "solver",
  description:
    "Large-neighbourhood search: frees the operations of a window of time around a critical one, and has the solver " +
    "order them so that the longest path through the window is shortest. Windows grow while they are easy.",
  subgoal: "Reorder several machines at once, where no single move helps.",
  parameters: {
    size: { description: "How many operations are freed at first.", min: 20, max: 100, default: 50, integer: true },
    seconds: { description: "The solver's time for one window.", min: 0.1, max: 1, default: 0.3, integer: false },
  },
  async run(context, { size, seconds }) {
    const { data, random } = context;
    const start = startsToImprove(context);
    if (!start) return;
    const graph = new Graph(data, start);
    const offer = (): void => context.offer(scheduleOf(data, graph.starts()));
    await searchNeighbourhoods(context, {
      size,
      range: [10, 400],
      seconds,
      open: (freed) => (graph.makespan > data.bound ? openWindow(graph, freed, random, offer) : undefined),
    });
  },
});
