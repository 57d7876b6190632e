import { descend, type Improve, type Workspace } from "../moves/descent.ts";
import { linKernighanMoves } from "../moves/lin-kernighan.ts";
import { orOptMoves } from "../moves/or-opt.ts";
import { twoOptMoves } from "../moves/two-opt.ts";
import type { TspContext } from "../problem.ts";
import { chainDepth, defineComponent, neighbourCount, openWorkspace, submit, tourToImprove } from "./shared.ts";

function descendToLocalOptimum(context: TspContext, neighbours: number, moves: (space: Workspace) => Improve): void {
  const start = tourToImprove(context);
  if (!start) return;
  const space = openWorkspace(context.data, start, neighbours);
  const { tour, active } = space;
  const improve = moves(space);
  // A move can open another far from the nodes that it wakes, so only a full pass without gain shows an optimum.
  while (context.secondsLeft() > 0) {
    active.wake(context.random.shuffle(start));
    if (descend(active, improve, context) === 0) break;
    tour.commit();
    context.offer(tour.order);
  }
  submit(context, tour.order);
}

export const twoOpt = defineComponent({
  name: "twoOpt",
  kind: "descend",
  description: "Exchanges two edges at a time, trying only candidate partners, until no exchange shortens the tour.",
  subgoal: "Remove crossings and long edges cheaply.",
  parameters: { neighbours: neighbourCount(8) },
  run: (context, { neighbours }) => descendToLocalOptimum(context, neighbours, twoOptMoves),
});

export const orOpt = defineComponent({
  name: "orOpt",
  kind: "descend",
  description: "Moves short runs of nodes, either way round, to better places beside candidate partners.",
  subgoal: "Put misplaced nodes where they belong.",
  parameters: {
    neighbours: neighbourCount(8),
    segmentLength: { description: "The longest run of nodes to move.", min: 1, max: 30, default: 3, integer: true },
  },
  run: (context, { neighbours, segmentLength }) =>
    descendToLocalOptimum(context, neighbours, (space) => orOptMoves(space, segmentLength)),
});

export const linKernighan = defineComponent({
  name: "linKernighan",
  kind: "descend",
  description:
    "Variable-depth descent: chains edge exchanges, some of which lose, as long as the whole may still gain.",
  subgoal: "Reach a local optimum far deeper than single exchanges do.",
  parameters: { neighbours: neighbourCount(8), depth: { ...chainDepth, default: 15 } },
  run: (context, { neighbours, depth }) =>
    descendToLocalOptimum(context, neighbours, (space) => linKernighanMoves(space, depth)),
});
