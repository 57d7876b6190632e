import { PlanBrief } from "../../method/briefs.ts";
import { Plan } from "../../method/plan.ts";
import { improvePlan } from "../../models/catalogue/plans.ts";
import { checkPlan } from "./plans.ts";
import { builtInRole } from "./role.ts";

export const planImprover = builtInRole({
  name: "plan-improver",
  request: PlanBrief,
  reply: Plan,
  check: (plan, { library }) => checkPlan(plan, library),
  rules: improvePlan,
});
