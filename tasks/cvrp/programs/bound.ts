import { countdown } from "../../../src/kit/clock.ts";
import type { Prover } from "../../../src/problems/family.ts";
import { QRoutes } from "../bound/q-routes.ts";
import { readCvrp, totalLength } from "../kit/instance.ts";
import { Solution } from "../verify.ts";

const MAX_ROUNDS = 600;
/** The first and the last step, as parts of Polyak's. */
const STEP = { first: 1, last: 0.003 };
/** The part of the last direction that the next one keeps, which damps zigzags. */
const MOMENTUM = 0.7;

/**
 * Christofides, Mingozzi and Toth's bound. A route's cost less its rewards is shared among its customers by weight, so
 * each bears at least its weight times the least rate of any q-route through it. That holds whatever the rewards are,
 * and subgradient steps look for good ones.
 */
export const prove: Prover = async (instance, { best, seconds }) => {
  const cvrp = readCvrp(instance);
  const { n, distance, vehicles } = cvrp;
  const clock = countdown(seconds);
  const known = totalLength(distance, Solution.parse(best).routes);
  const routes = new QRoutes(cvrp);
  const reward = new Float64Array(n);
  const direction = new Float64Array(n);
  /** How often a solution visits each node. A free fleet leaves the depot's reward at 0. */
  const due = reward.map((_, node) => (node > 0 ? 1 : (vehicles ?? 0)));
  let bound = 0;

  for (let round = 0, progress = 0; progress < 1 && bound < known; round++) {
    routes.price(reward);
    const shortfall = due.slice();
    let value = reward.reduce((total, amount, node) => total + amount * due[node], 0);
    for (let customer = 1; customer < n; customer++) {
      const { rate, load, visits } = routes.cheapestThrough(customer, reward);
      const weight = routes.weight[customer];
      value += weight * rate;
      for (const node of vehicles ? [0, ...visits] : visits) shortfall[node] -= weight / load;
    }
    bound = Math.max(bound, Math.ceil(value - 1e-6 * (1 + Math.abs(value))));

    for (let node = 0; node < n; node++)
      direction[node] = MOMENTUM * direction[node] + (1 - MOMENTUM) * shortfall[node];
    const squared = shortfall.reduce((total, amount) => total + amount * amount, 0);
    if (squared < 1e-12) break;
    const step = (STEP.first * (STEP.last / STEP.first) ** progress * (known - bound)) / squared;
    for (let node = 0; node < n; node++) reward[node] += step * direction[node];
    progress = Math.max(round / MAX_ROUNDS, 1 - clock.secondsLeft() / seconds);
  }
  return { value: bound, origin: `Lagrangian bound from q-routes without 2-cycles within ${seconds} s` };
};
