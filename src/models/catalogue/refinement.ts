/** The rewriter and the tactician. The catalogue's programs are always lists of steps, but here any step may change. */
import type { RewriteBrief, TacticBrief } from "../../method/briefs.ts";
import { normalizeShares } from "../../method/plan.ts";
import type { Draft } from "../../method/program.ts";
import type { Tactic } from "../../method/refinement/order.ts";
import { draftOf } from "./code.ts";
import { type CatalogueContext, isTimed, kitIn } from "./context.ts";
import { createPlans, vary } from "./plans.ts";
import { improveCode } from "./tuning.ts";

const tacticFor = (component: string): string => `Give most of the time to ${component}.`;

export function rewrite({ mode, parent, inspirations, tactic }: RewriteBrief, context: CatalogueContext): Draft {
  const { components } = kitIn(context);
  if (!parent || parent.plan.steps.length === 0) {
    return draftOf(normalizeShares(createPlans({ library: components, count: 1, given: null }, context)[0]), context);
  }
  if (mode === "exploit") {
    return improveCode({ parent, inspirations, library: [], removed: [], top: [], lineage: [], siblings: [] }, context);
  }
  const favoured = components.find(({ name }) => tactic?.idea === tacticFor(name));
  return draftOf(normalizeShares(vary(parent.plan, context, favoured)), context);
}

/** The components that use time, those that no tactic has favoured yet first. */
export function proposeTactics({ count, tried }: TacticBrief, context: CatalogueContext): Tactic[] {
  const lastTried = ({ idea }: Tactic): number => tried.findLastIndex((earlier) => earlier.idea === idea);
  const tactics = kitIn(context)
    .components.filter(isTimed)
    .map(({ name, description }) => ({ idea: tacticFor(name), how: description }));
  return context.random
    .shuffle(tactics)
    .sort((one, other) => lastTried(one) - lastTried(other))
    .slice(0, count);
}
