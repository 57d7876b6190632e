import { type Component, missingComponents, normalizeShares, type Plan } from "../../method/plan.ts";
import { UnusableReply } from "../../models/model.ts";

/** A new plan may use only what the library holds now. This is also how a removed component leaves its plans. */
export function checkPlan(plan: Plan, library: Component[]): Plan {
  const missing = missingComponents(plan, library);
  if (missing.length === 0) return normalizeShares(plan);
  throw new UnusableReply(
    `The library has no component ${missing.join(" or ")}. Use only these names: ${library.map(({ name }) => name).join(", ")}.`,
  );
}
