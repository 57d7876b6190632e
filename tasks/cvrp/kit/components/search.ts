import type { ParameterRange } from "../../../../src/kit/component.ts";
import { noisySavingsRoutes } from "../constructions.ts";
import { annealRoutes, type Found, ruinsPerCustomer } from "../search/anneal-routes.ts";
import { exchangeRoutes } from "../search/crossover.ts";
import { defineComponent, routesToImprove } from "./shared.ts";

const annealing = {
  removed: { description: "Customers removed at a time, on average.", min: 8, max: 15, default: 10, integer: true },
  stringLength: {
    description: "The most that one route loses at a time.",
    min: 8,
    max: 20,
    default: 10,
    integer: true,
  },
  startTemperature: {
    description: "The typical loss accepted at first, in mean distances between customers. Short runs use less.",
    min: 0.4,
    max: 2,
    default: 1,
    integer: false,
  },
  endTemperature: {
    description: "The same at the end. The temperature falls geometrically.",
    min: 0.01,
    max: 0.08,
    default: 0.04,
    integer: false,
  },
} satisfies Record<string, ParameterRange>;

/** Beyond this many ruins per customer, a second run gains more than a slower one. */
const RUINS_PER_RUN = 15_000;

export const stringRemoval = defineComponent({
  name: "stringRemoval",
  kind: "search",
  description:
    "Removes strings of customers from adjacent routes and reinserts them greedily, under annealing. Overloads are " +
    "allowed at a price that adapts. With ample time it heats the best solution up again.",
  subgoal: "Reshape the routes as a whole, then settle in a good optimum.",
  parameters: annealing,
  run(context, parameters) {
    const runs = Math.max(1, Math.floor(ruinsPerCustomer(context.data.n, context.secondsLeft()) / RUINS_PER_RUN));
    for (let left = runs; left > 0; left--) {
      const routes = routesToImprove(context);
      if (!routes) return;
      annealRoutes(context, routes, { ...parameters, seconds: context.secondsLeft() / left });
    }
  },
});

const MAX_POPULATION = 12;
/** The population is the square root of the ruins per customer, counted in these. */
const RUINS_PER_MEMBER = 800;
const FOUNDING_SHARE = 0.5;
const CHILDREN_PER_MEMBER = 8;
/** A child is annealed at this part of the starting temperature, so that it keeps what it inherits. */
const CHILD_HEAT = 0.5;

export const routeExchange = defineComponent({
  name: "routeExchange",
  kind: "search",
  description:
    "A memetic search. Independent runs of string removal found a population, whose members then take adjacent " +
    "routes from one another and are annealed again. The population grows with the time.",
  subgoal: "Combine the best regions of several good solutions.",
  parameters: annealing,
  run(context, parameters) {
    const { data, random } = context;
    const start = routesToImprove(context);
    if (!start) return;
    const affordable = Math.sqrt(ruinsPerCustomer(data.n, context.secondsLeft()) / RUINS_PER_MEMBER);
    const size = Math.min(MAX_POPULATION, Math.max(1, Math.floor(affordable)));
    const founding = { ...parameters, seconds: ((size > 1 ? FOUNDING_SHARE : 1) * context.secondsLeft()) / size };
    const population: Found[] = [];
    while (population.length < size && context.secondsLeft() > 0) {
      // Only the first founder starts from the best solution, which the others would otherwise all return.
      const found = annealRoutes(context, population.length === 0 ? start : noisySavingsRoutes(data, random), founding);
      if (found) population.push(found);
    }

    const startTemperature = CHILD_HEAT * parameters.startTemperature;
    for (let left = CHILDREN_PER_MEMBER * size; left > 0 && context.secondsLeft() > 0; left--) {
      // The worst members drop out one by one, so that the last children all come from the best.
      population.sort((one, other) => one.length - other.length).splice(1 + Math.ceil(left / CHILDREN_PER_MEMBER));
      const [host, donor = host] = random.shuffle([...population]);
      const child = exchangeRoutes(data, random, host.routes, donor.routes);
      const found = annealRoutes(context, child, {
        ...parameters,
        startTemperature,
        seconds: context.secondsLeft() / left,
      });
      const isNew = found && population.every(({ length }) => length !== found.length);
      if (isNew && found.length < host.length) Object.assign(host, found);
    }
  },
});
