import type { Problem, StepContext } from "../../../src/kit/index.ts";
import { type Likeness, likenessOf } from "./likeness.ts";
import { costOf, type Limits, limitsOf } from "./limits.ts";
import { type Line, TOLERANCE } from "./line.ts";
import { readLine } from "./read.ts";

export interface LineData extends Line, Limits, Likeness {}

/** The share of each choice: at 2 · route without a token, and at 2 · route + 1 with one. */
export type Configuration = Float64Array;

export type LineContext = StepContext<LineData, Configuration>;

export const problem: Problem<LineData, Configuration> = {
  sense: "min",
  read(instance) {
    const line = readLine(instance);
    const limited = { ...line, ...limitsOf(line) };
    return { ...limited, ...likenessOf(limited) };
  },
  objective(data, shares) {
    const { operations, operationIds, routes } = data;
    for (const [operation, own] of operations.entries()) {
      let total = 0;
      for (const route of own) {
        const [plain, withToken] = [shares[2 * route], shares[2 * route + 1]];
        const isSound = routes[route].discrete ? plain === 0 || plain === 1 : plain >= 0;
        total += isSound && (withToken === 0 || (withToken === 1 && routes[route].eligible)) ? plain + withToken : NaN;
      }
      if (!(Math.abs(total - 1) <= TOLERANCE)) {
        throw new Error(`The offered shares do not route operation ${operationIds[operation]} as its routes allow.`);
      }
    }
    const cost = costOf(data, shares);
    if (cost === Infinity) throw new Error("The offered shares break a capacity, a rule or the budget of tokens.");
    return cost;
  },
  copy: (shares) => new Float64Array(shares),
  format: (shares, { routes, operationIds }) => ({
    shares: routes.flatMap(({ operation, station }, route) => {
      const share = shares[2 * route] + shares[2 * route + 1];
      return share > 0 ? [[operationIds[operation], station, share]] : [];
    }),
    priority: routes.flatMap(({ operation }, route) => (shares[2 * route + 1] > 0 ? [operationIds[operation]] : [])),
  }),
};
