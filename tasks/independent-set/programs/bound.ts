import { countdown } from "../../../src/kit/clock.ts";
import type { Prover } from "../../../src/problems/family.ts";
import { MAX_CERTIFIED_VERTICES } from "../../max-cut/semidefinite.ts";
import { problem } from "../kit/problem.ts";
import { thetaBound } from "../theta.ts";

export const prove: Prover = async (instance, { seconds }) => {
  const data = problem.read(instance);
  const value = data.n < MAX_CERTIFIED_VERTICES ? Math.floor(thetaBound(data, countdown(seconds))) : Infinity;
  return value < data.ceiling
    ? { value, origin: "Lovász's theta from above: low-rank multipliers, proven by a Cholesky factorization" }
    : { value: data.ceiling, origin: "a greedy partition into cliques" };
};
