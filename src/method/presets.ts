import { z } from "zod";
import type { Random } from "../kit/random.ts";

export const PresetName = z.enum([
  "full",
  "fixed-plan",
  "component-only",
  "always-plan",
  "always-plan-component",
  "adaptive-plan",
  "single-island",
  "shared-plan",
  "partitioned-library",
]);

interface Preset {
  planReview: "on-plateau" | "never" | "every-round";
  componentsEvolve: boolean;
  firstPlans: "distinct" | "single" | "shared" | "partitioned";
}

const full: Preset = { planReview: "on-plateau", componentsEvolve: true, firstPlans: "distinct" };

/** The paper's ablations, each by what it changes. */
export const PRESETS: Record<z.infer<typeof PresetName>, Preset> = {
  full,
  "fixed-plan": { ...full, planReview: "never", componentsEvolve: false },
  "component-only": { ...full, planReview: "never" },
  "always-plan": { ...full, planReview: "every-round", componentsEvolve: false },
  "always-plan-component": { ...full, planReview: "every-round" },
  "adaptive-plan": { ...full, componentsEvolve: false },
  "single-island": { ...full, firstPlans: "single" },
  "shared-plan": { ...full, firstPlans: "shared" },
  "partitioned-library": { ...full, firstPlans: "partitioned" },
};

/** Deals the items out at random, into parts that differ in size by one at most. */
export function partition<Item>(items: readonly Item[], count: number, random: Random): Item[][] {
  const dealt = random.shuffle([...items]);
  return Array.from({ length: count }, (_, part) => dealt.filter((_, index) => index % count === part));
}
