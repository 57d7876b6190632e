import type { ParameterRange } from "../../../../src/kit/component.ts";
import { type Beam, type BeamResult, searchBeam } from "../beam.ts";
import type { FlowShopContext } from "../problem.ts";
import { Sequence } from "../sequence.ts";
import { makespanOf, type Window } from "../shop.ts";
import { defineComponent, orderToImprove, randomWindow } from "./shared.ts";

const idleWeight: ParameterRange = {
  description: "How much the beam minds idle machines, beside its bound on the makespan.",
  min: 0.8,
  max: 3,
  default: 1.5,
  integer: false,
};

/** Searches a window, descends from what the beam finds, and offers that. `order` is what then stands. */
function reorder(context: FlowShopContext, window: Window, beam: Beam): Required<BeamResult> {
  const { data, random } = context;
  // A pass is deterministic, so without some noise the next one would go the same way.
  const idleWeight = beam.idleWeight * 2 ** (2 * random.next() - 1);
  const { order, exhaustive } = searchBeam(data, window, { ...beam, idleWeight }, context);
  if (exhaustive && window.to - window.from === data.jobs) data.bound = makespanOf(data, order ?? window.order);
  if (!order) return { order: window.order, exhaustive };
  const sequence = new Sequence(data);
  sequence.load(order);
  sequence.descend(random, context);
  context.offer(sequence.order);
  return { order: sequence.order, exhaustive };
}

export const beamSearch = defineComponent({
  name: "beamSearch",
  kind: "search",
  description:
    "Iterative beam search, after Libralesso et al.: fills the order from both ends with ever wider beams, pruned by " +
    "the best makespan so far. It stops if a beam was wide enough to prove the optimum.",
  subgoal: "Build a better order from nothing, with the machines kept busy.",
  parameters: {
    growth: { description: "How much wider each beam is than the last.", min: 1.3, max: 3, default: 2, integer: false },
    idleWeight,
  },
  run(context, { growth, idleWeight }) {
    const { data } = context;
    for (let order = orderToImprove(context), width = 1; order; order = orderToImprove(context), width *= growth) {
      reorder(context, { order, from: 0, to: data.jobs }, { width, limit: makespanOf(data, order), idleWeight });
    }
  },
});

/** Windows are searched with narrow beams while those still gain, and with wider ones as they fail. */
const WIDENING = 1.04;
const NARROWING = 0.7;
const LEAST_WIDTH = 4;

export const beamWindows = defineComponent({
  name: "beamWindows",
  kind: "search",
  description:
    "Large-neighbourhood search: frees the jobs at some consecutive positions, orders them anew by beam search, and " +
    "descends by insertion. It keeps any result that is no worse, and widens the beam while it gains nothing.",
  subgoal: "Rebuild long stretches of the best order.",
  parameters: {
    size: {
      description: "The most jobs that are freed at a time. The least is a quarter of that.",
      min: 40,
      max: 120,
      default: 70,
      integer: true,
    },
    idleWeight,
  },
  run(context, { size, idleWeight }) {
    const { data, random } = context;
    let order = orderToImprove(context);
    if (!order) return;
    const most = Math.min(size, data.jobs);
    let makespan = makespanOf(data, order);
    for (let width = LEAST_WIDTH; makespan > data.bound && context.secondsLeft() > 0; ) {
      const window = randomWindow(order, most - random.below(Math.ceil(0.75 * most)), random);
      const result = reorder(context, window, { width, limit: makespan + 1, idleWeight });
      order = result.order;
      const reached = makespanOf(data, order);
      if (reached < makespan) width = Math.max(LEAST_WIDTH, width * NARROWING);
      else if (!result.exhaustive) width *= WIDENING;
      makespan = reached;
    }
  },
});
