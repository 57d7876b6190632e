import type OpenAI from "openai";
import { z } from "zod";
import type { RawReply } from "../completion.ts";
import type { Dialect } from "./dialect.ts";
import { type Failure, failureInSuccess } from "./failure.ts";
import { type Message, tokens, usageOf } from "./wire.ts";

export function responsesRequest(
  model: string,
  input: Message[],
  { effort, outputLimit, unstored }: Dialect,
): OpenAI.Responses.ResponseCreateParamsNonStreaming {
  return {
    model,
    input,
    reasoning: effort && { effort },
    max_output_tokens: outputLimit,
    store: unstored ? false : undefined,
  };
}

const Item = z.object({
  type: z.string(),
  phase: z.string().nullish(),
  content: z.array(z.object({ type: z.string(), text: z.string().nullish() })).nullish(),
});

const Body = z.object({
  status: z.string().nullish(),
  error: z.unknown().optional(),
  incomplete_details: z.object({ reason: z.string().nullish() }).nullish(),
  output: z.array(Item),
  usage: z
    .object({
      input_tokens: tokens,
      output_tokens: tokens,
      total_tokens: tokens,
      input_tokens_details: z.object({ cached_tokens: tokens }).nullish(),
    })
    .nullish(),
});

export function readResponse(body: unknown): RawReply | Failure {
  const parsed = Body.safeParse(body).data;
  if (!parsed) return failureInSuccess(body);
  const { status, error, incomplete_details, output, usage } = parsed;
  if (error || !/^(in)?complete/.test(status ?? "completed")) {
    return failureInSuccess({ error: error ?? `the response has the status "${status}"` });
  }
  // Commentary is what a model says while it works, before its final answer.
  const messages = output.filter(({ type, phase }) => type === "message" && phase !== "commentary");
  const refused =
    incomplete_details?.reason === "content_filter" ||
    messages.some(({ content }) => content?.some(({ type }) => type === "refusal"));
  return {
    text: messages.map(({ content }) => (content ?? []).map(({ text }) => text).join("")).join("\n\n"),
    ending: refused ? "refused" : status === "incomplete" ? "cut off" : undefined,
    thought: messages.length < output.length,
    usage: usageOf({
      input: usage?.input_tokens,
      cached: usage?.input_tokens_details?.cached_tokens,
      output: usage?.output_tokens,
      total: usage?.total_tokens,
    }),
  };
}
