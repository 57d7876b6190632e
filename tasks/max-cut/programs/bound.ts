import { countdown, createRandom } from "../../../src/kit/index.ts";
import type { Prover } from "../../../src/problems/family.ts";
import { Embedding } from "../kit/embedding.ts";
import { problem } from "../kit/problem.ts";
import { certifiedBound, MAX_CERTIFIED_VERTICES, RANK } from "../semidefinite.ts";

export const prove: Prover = async (instance, { seconds }) => {
  const data = problem.read(instance);
  const { n, weights, ceiling } = data;
  const bound =
    n <= MAX_CERTIFIED_VERTICES
      ? certifiedBound(data, weights, new Embedding(data, RANK, createRandom("bound")), countdown(seconds))
      : Infinity;
  if (bound >= ceiling) return { value: ceiling, origin: "the sum of the positive weights" };
  return {
    value: weights.every(Number.isInteger) ? Math.floor(bound) : bound,
    origin: "semidefinite relaxation: a dual vector from the mixing method, proven by a Cholesky factorization",
  };
};
