import { z } from "zod";
import { PlannerBrief } from "../../method/briefs.ts";
import { Plan, structureOf } from "../../method/plan.ts";
import { createPlans } from "../../models/catalogue/plans.ts";
import { UnusableReply } from "../../models/model.ts";
import { checkPlan } from "./plans.ts";
import { builtInRole } from "./role.ts";

export const planner = builtInRole({
  name: "planner",
  request: PlannerBrief,
  reply: z.object({ plans: z.array(Plan) }),
  check({ plans }, { library, count, given }) {
    if (plans.length !== count) throw new UnusableReply(`There are ${plans.length} plans. Give exactly ${count}.`);
    if (new Set(plans.map(structureOf)).size < count) {
      throw new UnusableReply("Two plans have the same components and subgoals. Make every plan different.");
    }
    if (given && plans[0].steps.length !== given.steps) {
      throw new UnusableReply(`The first plan describes the user's program, so it needs exactly ${given.steps} steps.`);
    }
    return { plans: plans.map((plan) => checkPlan(plan, library)) };
  },
  rules: (brief, context) => ({ plans: createPlans(brief, context) }),
});
