import { z } from "zod";
import { verifierOf, violation } from "../../src/problems/verifying.ts";
import { breaches, penaltyOf } from "./kit/rules.ts";
import { readWeek } from "./kit/week.ts";

export const Solution = z.object({ slots: z.array(z.array(z.int())) });

export const verifier = verifierOf({
  problem: "timetabling",
  read: readWeek,
  solution: Solution,
  shape: '{"slots": [[slot, …], …]}',
  violations: (week, { slots }) => breaches(week, slots).flatMap(([rule, offenders]) => violation(rule, offenders)),
  objective: (week, { slots }) => penaltyOf(week, slots),
});
