import { z } from "zod";
import type { Prompt, Usage } from "../model.ts";
import type { Dialect } from "./dialect.ts";

/** The form of message that both APIs take. */
export interface Message {
  role: "system" | "user";
  content: string;
}

export function messagesOf({ system, user }: Prompt, { systemMessage }: Dialect): Message[] {
  if (!systemMessage) return [{ role: "user", content: `${system}\n\n${user}` }];
  return [
    { role: "system", content: system },
    { role: "user", content: user },
  ];
}

/** A count that is missing or senseless does not spoil the reply that it came with. */
export const tokens = z.number().nonnegative().optional().catch(undefined);

export function usageOf(counts: Partial<Usage> & { total?: number }): Usage | null {
  const { input, cached = 0, output = 0, total = 0 } = counts;
  // Servers that do not count often send zeros.
  if (!input) return null;
  // Some leave reasoning out of the output, though they bill it and count it in the total.
  return { input, cached: Math.min(cached, input), output: Math.max(output, total - input) };
}
