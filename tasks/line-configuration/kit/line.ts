/** An instance, as its tables give it. */

/** An operation at a station that may take it. Routes are counted from 0 in the order of `routing`. */
export interface Route {
  operation: number;
  station: number;
  /** Whether it takes all of its operation or nothing. */
  discrete: boolean;
  workload: number;
  /** Whether it may get a priority token. */
  eligible: boolean;
  score: number;
}

/** Σ coefficient · share, plus `factor` times the rule's indicator, is at most or at least `rhs`. */
export interface Rule {
  routes: number[];
  coefficients: number[];
  atLeast: boolean;
  rhs: number;
}

export interface Checkpoint extends Rule {
  /** The indicator's coefficient in the rule. */
  factor: number;
  /** The indicator's weight in the sum of its family. */
  weight: number;
}

export interface Line {
  /** The routes of each operation. */
  operations: number[][];
  /** What the tables and a solution call each operation. */
  operationIds: number[];
  routes: Route[];
  stations: { capacity: number; perCrew: number }[];
  /** The two families, each by variant and then by checkpoint. Tokens relieve only `budgets`. */
  rates: Checkpoint[];
  budgets: Checkpoint[];
  checkpointCount: number;
  policies: (Rule & { id: number })[];
  /** The most that an indicator can be. */
  ceiling: number;
  tokens: number;
  weights: Record<"crew" | "worstRate" | "rates" | "budgets" | "score", number>;
}

export const TOLERANCE = 1e-6;

/** By how much a rule or a capacity with this right-hand side may be missed. */
export function toleranceAt(rhs: number): number {
  return TOLERANCE * Math.max(1, Math.abs(rhs));
}
