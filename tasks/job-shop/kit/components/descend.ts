import { dispatch, mirroredEnds, mirrorOf } from "../dispatch.ts";
import { Graph } from "../graph.ts";
import { BlockMoves } from "../moves.ts";
import { scheduleOf } from "../problem.ts";
import { makespanOf } from "../shop.ts";
import { defineComponent, delay, startsToImprove } from "./shared.ts";

export const blockDescent = defineComponent({
  name: "blockDescent",
  kind: "descend",
  description:
    "Moves operations to or from the ends of the blocks of a critical path, for as long as a move is estimated to " +
    "shorten that path.",
  subgoal: "Remove the plain faults of the critical path.",
  parameters: {
    patience: {
      description: "How many critical paths in a row may fail to shorten the schedule.",
      min: 5,
      max: 200,
      default: 30,
      integer: true,
    },
  },
  run(context, { patience }) {
    const { data, random } = context;
    const start = startsToImprove(context);
    if (!start) return;
    const graph = new Graph(data, start);
    const moves = new BlockMoves(graph);
    for (let failures = 0; failures < patience && context.secondsLeft() > 0; ) {
      const before = graph.makespan;
      moves.list(random);
      let chosen = -1;
      for (let move = 0, least = before; move < moves.count; move++) {
        const estimate = moves.estimate(move, least);
        if (estimate < least) [chosen, least] = [move, estimate];
      }
      if (chosen >= 0) graph.move(moves.direction(chosen), moves.moved[chosen], moves.target[chosen]);
      failures = graph.makespan < before ? 0 : failures + 1;
    }
    context.offer(scheduleOf(data, graph.starts()));
  },
});

export const forwardBackward = defineComponent({
  name: "forwardBackward",
  kind: "descend",
  description:
    "Dispatches backwards from the end, the operations that ended last first, and then forwards again in the same " +
    "way. Each pass closes gaps all over the schedule, which counts most on large shops.",
  subgoal: "Pack the whole schedule more tightly.",
  parameters: {
    patience: {
      description: "How many rounds in a row may fail to shorten the schedule.",
      min: 1,
      max: 30,
      default: 8,
      integer: true,
    },
    delay,
  },
  run(context, { patience, delay }) {
    const { data } = context;
    let start = startsToImprove(context);
    if (!start) return;
    const mirror = mirrorOf(data);
    let best = makespanOf(data, start);
    for (let failures = 0; failures < patience && best > data.bound && context.secondsLeft() > 0; failures++) {
      const backwards = dispatch(mirror, mirroredEnds(data, start), delay);
      if (context.secondsLeft() === 0) return;
      start = dispatch(data, mirroredEnds(mirror, backwards), delay);
      const makespan = makespanOf(data, start);
      if (makespan >= best) continue;
      context.offer(scheduleOf(data, start));
      best = makespan;
      failures = -1;
    }
  },
});
