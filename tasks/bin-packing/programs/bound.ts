import { countdown } from "../../../src/kit/clock.ts";
import type { Prover } from "../../../src/problems/family.ts";
import { problem } from "../kit/index.ts";
import { orderOf } from "../kit/solver/dive.ts";
import { coarsened, relax } from "../kit/solver/relaxation.ts";
import { Solution } from "../verify.ts";

export const prove: Prover = async (instance, { best, seconds }) => {
  const data = problem.read(instance);
  const { bins } = Solution.parse(best);
  const quick = { value: data.bound, origin: "the better of Martello and Toth's L2 and Fekete and Schepers's bound" };
  if (bins.length === quick.value) return quick;
  const { order, patterns } = orderOf(data, bins);
  const { bound } = await relax(coarsened(order, Math.floor), patterns, countdown(seconds));
  return bound > quick.value ? { value: bound, origin: "Gilmore and Gomory's linear relaxation, rounded up" } : quick;
};
