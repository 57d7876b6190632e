import { z } from "zod";
import { prose } from "../plan.ts";

/** A change of approach, for when small edits have stopped paying. */
export const Tactic = z.object({ idea: prose(300).min(1), how: prose(1500) });
export type Tactic = z.infer<typeof Tactic>;

/** What the scheduler tells an island to rewrite, and in what spirit. */
export const RewriteOrder = z.object({
  mode: z.enum(["explore", "exploit", "tactic"]),
  parent: z.string(),
  inspirations: z.array(z.string()),
  tactic: Tactic.nullable(),
});
export type RewriteOrder = z.infer<typeof RewriteOrder>;

/** An island's discounted squared gain G, discounted reward R and exposure V, and its visit count n. */
export const RewriteStatistics = z.object({ G: z.number(), R: z.number(), V: z.number(), n: z.int() });
export type RewriteStatistics = z.infer<typeof RewriteStatistics>;
