import type { Post } from "../bus/post.ts";
import { Fault } from "../errors.ts";
import { createRandom } from "../kit/random.ts";
import type { GivenProgram } from "../method/briefs.ts";
import { range } from "../method/numbers.ts";
import type { Component, Plan } from "../method/plan.ts";
import { PRESETS, partition } from "../method/presets.ts";
import type { SearchSettings } from "../method/settings.ts";
import { insist } from "./consult.ts";
import { planner } from "./roles/planner.ts";

/** A plan for each island, from the planner, in the way that the preset says. */
export async function composeFirstPlans(
  post: Post,
  { preset, islands, seed }: Pick<SearchSettings, "preset" | "islands" | "seed">,
  library: Component[],
  given: GivenProgram | null,
): Promise<Plan[]> {
  const { firstPlans } = PRESETS[preset];
  if (firstPlans !== "partitioned") {
    const count = firstPlans === "shared" ? 1 : islands;
    const { plans } = await insist(post, planner, "start", { library, count, given });
    return range(islands).map((island) => plans[island % count]);
  }
  if (library.length < islands) {
    throw new Fault(
      `The library's ${library.length} components cannot be divided among ${islands} islands; start a new run with fewer --islands.`,
    );
  }
  const plans: Plan[] = [];
  for (const [island, part] of partition(library, islands, createRandom(seed, "partition")).entries()) {
    const brief = { library: part, count: 1, given: island === 0 ? given : null };
    plans.push(...(await insist(post, planner, `start-${island}`, brief)).plans);
  }
  return plans;
}
