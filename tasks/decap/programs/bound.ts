import { countdown } from "../../../src/kit/clock.ts";
import type { Prover } from "../../../src/problems/family.ts";
import { problem } from "../kit/problem.ts";
import { relax } from "../kit/relaxation.ts";

const ITERATIONS = 10_000;

export const prove: Prover = async (instance, { seconds }) => ({
  value: relax(problem.read(instance).board, countdown(seconds), ITERATIONS).bound / 100,
  origin: `Lagrangian bound of the linear relaxation, with multipliers from a first-order method within ${seconds} s`,
});
