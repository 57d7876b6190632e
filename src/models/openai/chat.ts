import type OpenAI from "openai";
import { z } from "zod";
import type { RawReply } from "../completion.ts";
import type { Dialect } from "./dialect.ts";
import { type Failure, failureInSuccess } from "./failure.ts";
import { type Message, tokens, usageOf } from "./wire.ts";

export function chatRequest(
  model: string,
  messages: Message[],
  { effort, outputLimit, olderLimitName }: Dialect,
): OpenAI.ChatCompletionCreateParamsNonStreaming {
  const limit = olderLimitName ? { max_tokens: outputLimit } : { max_completion_tokens: outputLimit };
  return { model, messages, reasoning_effort: effort, ...limit };
}

const Part = z.object({ type: z.string(), text: z.string().nullish() });

const Choice = z.object({
  finish_reason: z.string().nullish(),
  error: z.unknown().optional(),
  message: z
    .object({
      content: z.union([z.string(), z.array(Part)]).nullish(),
      refusal: z.string().nullish(),
      reasoning: z.unknown().optional(),
      reasoning_content: z.unknown().optional(),
    })
    .nullish(),
});

const Body = z.object({
  choices: z.array(Choice).min(1),
  usage: z
    .object({
      prompt_tokens: tokens,
      completion_tokens: tokens,
      total_tokens: tokens,
      prompt_tokens_details: z.object({ cached_tokens: tokens }).nullish(),
    })
    .nullish(),
});

const ENDINGS: Record<string, RawReply["ending"]> = {
  length: "cut off",
  model_length: "cut off",
  content_filter: "refused",
};

export function readChat(body: unknown): RawReply | Failure {
  const parsed = Body.safeParse(body).data;
  if (!parsed) return failureInSuccess(body);
  const { usage, choices } = parsed;
  const [{ message, finish_reason, error }] = choices;
  if (error || /^(error|abort|insufficient_system_resource)$/.test(finish_reason ?? "")) {
    return failureInSuccess({ error: error ?? `the reply ended with "${finish_reason}"` });
  }
  const content = message?.content ?? "";
  const parts = typeof content === "string" ? [{ type: "text", text: content }] : content;
  return {
    text: parts.map(({ type, text }) => (type === "text" ? text : "")).join(""),
    ending: message?.refusal ? "refused" : ENDINGS[finish_reason ?? ""],
    thought: Boolean(message?.reasoning || message?.reasoning_content) || parts.some(({ type }) => type === "thinking"),
    usage: usageOf({
      input: usage?.prompt_tokens,
      cached: usage?.prompt_tokens_details?.cached_tokens,
      output: usage?.completion_tokens,
      total: usage?.total_tokens,
    }),
  };
}
