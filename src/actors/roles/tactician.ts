import { z } from "zod";
import { TacticBrief } from "../../method/briefs.ts";
import { Tactic } from "../../method/refinement/order.ts";
import { proposeTactics } from "../../models/catalogue/refinement.ts";
import { builtInRole } from "./role.ts";

export const tactician = builtInRole({
  name: "tactician",
  request: TacticBrief,
  reply: z.object({ tactics: z.array(Tactic).min(1) }),
  check: ({ tactics }, { count }) => ({ tactics: tactics.slice(0, count) }),
  rules: (brief, context) => ({ tactics: proposeTactics(brief, context) }),
});
