import { createRandom } from "../../src/kit/random.ts";
import { shopGenerator } from "../job-shop/generate.ts";
import { flowShopInstance } from "./tables.ts";

/** The paper's recipe (appendix B): independent durations from 1 to 100, where Taillard's end at 99. */
export const generator = shopGenerator((seed, jobs, machines) => {
  const random = createRandom("flow-shop", seed);
  const drawJob = (): number[] => Array.from({ length: machines }, () => 1 + random.below(100));
  return flowShopInstance(Array.from({ length: jobs }, drawJob));
});
