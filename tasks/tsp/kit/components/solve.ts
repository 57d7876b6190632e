import { countdown } from "../../../../src/kit/clock.ts";
import { solverFits } from "../../../../src/kit/highs.ts";
import { MAX_ELITE } from "../elite.ts";
import { type Edge, EdgeSet } from "../graph/edges.ts";
import { Shortlist } from "../graph/shortlist.ts";
import type { TspContext, TspData } from "../problem.ts";
import { recombine } from "../solver/recombine.ts";
import { defineComponent, neighbourCount, submit, tourToImprove } from "./shared.ts";

/** HiGHS does not get through even the relaxation at this rate, and building a model cannot be interrupted. */
const MAX_EDGES_PER_SECOND = 10_000;

export const candidateEdgeMip = defineComponent({
  name: "candidateEdgeMip",
  kind: "solver",
  description:
    "Has the solver pick the shortest tour of a sparse graph, starting from the best tour: first from the edges of " +
    "the good tours seen so far, then with each node's candidate edges as well. It stops when both are solved.",
  subgoal: "Make the changes, spread over the whole tour, that no local move reaches.",
  parameters: {
    tours: {
      description: "How many of the best tours of earlier steps give their edges.",
      min: 1,
      max: MAX_ELITE,
      default: 8,
      integer: true,
    },
    neighbours: { ...neighbourCount(5), description: "Candidate edges per node. More are slower to solve.", max: 10 },
  },
  async run(context, { tours, neighbours }) {
    const { data } = context;
    if (!tourToImprove(context) || !solverFits(context)) return;
    const edges = new EdgeSet(data.n);
    for (const tour of data.elite.best(tours)) edges.addTour(tour);
    await improveWith(context, edges);
    if (!solverFits(context) || data.n * neighbours > MAX_EDGES_PER_SECOND * context.secondsLeft()) return;
    edges.addCandidates(data.candidates(neighbours));
    await improveWith(context, edges);
  },
});

async function improveWith(context: TspContext, edges: EdgeSet): Promise<void> {
  const start = tourToImprove(context);
  if (!start || edges.size > MAX_EDGES_PER_SECOND * context.secondsLeft()) return;
  const { tour } = await recombine(context.data.distance, start, edges.toArray(), context);
  submit(context, tour);
}

/** One hard region must not use up the step. */
const MAX_SECONDS_PER_REGION = 2;

export const regionRepair = defineComponent({
  name: "regionRepair",
  kind: "solver",
  description:
    "Large-neighbourhood search: again and again frees the nodes around a random point, keeps the rest of the tour " +
    "fixed, and has the solver reconnect them in the best way over candidate edges.",
  subgoal: "Repair the regions where the tour is still not optimal.",
  parameters: {
    size: { description: "How many nodes are freed at a time.", min: 20, max: 300, default: 80, integer: true },
    neighbours: neighbourCount(8),
  },
  async run(context, { size, neighbours }) {
    const { data, random } = context;
    let tour = tourToImprove(context);
    if (!tour) return;
    while (solverFits(context)) {
      const edges = edgesAround(data, random.below(data.n), size, neighbours);
      const clock = countdown(Math.min(MAX_SECONDS_PER_REGION, context.secondsLeft()));
      ({ tour } = await recombine(data.distance, tour, edges, clock));
      context.offer(tour);
      // A region that holds every node would be the same each time.
      if (size >= data.n) break;
    }
    submit(context, tour);
  },
});

/** The candidate edges of the `size` nodes nearest to `centre`. */
function edgesAround({ n, distance, candidates }: TspData, centre: number, size: number, neighbours: number): Edge[] {
  const { width, nodes } = candidates(neighbours);
  const region = new Shortlist(size);
  for (let node = 0; node < n; node++) region.add(node, distance(centre, node));
  const edges = new EdgeSet(n);
  for (const node of region.take()) {
    for (let slot = node * width; slot < (node + 1) * width; slot++) edges.add(node, nodes[slot]);
  }
  return edges.toArray();
}
