/** How other actors call users' roles. */
import { z } from "zod";
import type { Post } from "../../bus/post.ts";
import type { Failure } from "../../method/fitness.ts";
import type { Draft } from "../../method/program.ts";
import { type Consulted, consult } from "../consult.ts";
import { ReadMemory } from "../protocol.ts";
import type { HookCall, RoleOutline } from "./outline.ts";

/** Advice and reasons go into prompts, whose size is bounded. */
const TEXT_LIMIT = 4000;

export interface Advice {
  from: string;
  text: string;
}

export function callHook(post: Post, role: RoleOutline, place: string, call: HookCall): Promise<Consulted<unknown>> {
  return consult(post, { name: role.name, reply: z.unknown() }, place, call);
}

export async function memoryOf(post: Post, role: RoleOutline): Promise<unknown> {
  return role.hears.length > 0 ? post.ask(post.subjects.memory(role.name), ReadMemory, {}) : role.memory;
}

/** A role that has nothing to say, or fails, is passed over. */
async function askForText(
  post: Post,
  role: RoleOutline,
  place: string,
  call: Pick<HookCall, "hook" | "topic" | "input">,
): Promise<Advice[]> {
  const { reply } = await callHook(post, role, place, { ...call, memory: await memoryOf(post, role), advice: [] });
  return typeof reply === "string" && reply.trim() !== ""
    ? [{ from: role.name, text: reply.trim().slice(0, TEXT_LIMIT) }]
    : [];
}

export async function gatherAdvice(
  post: Post,
  roles: RoleOutline[],
  place: string,
  advised: string,
  request: unknown,
): Promise<Advice[]> {
  const advisers = roles.filter(({ advises }) => advises.includes(advised));
  const call = { hook: "advise", topic: advised, input: request } as const;
  return (await Promise.all(advisers.map((role) => askForText(post, role, place, call)))).flat();
}

/** Null if no reviewer objects. */
export async function reviewDraft(
  post: Post,
  roles: RoleOutline[],
  place: string,
  draft: Draft,
): Promise<Failure | null> {
  const call = { hook: "review", topic: "", input: draft } as const;
  const reviewers = roles.filter(({ reviews }) => reviews);
  const objections = (await Promise.all(reviewers.map((role) => askForText(post, role, place, call)))).flat();
  if (objections.length === 0) return null;
  return {
    verdict: "sent-back",
    instance: null,
    message: objections.map(({ from, text }) => `${from}: ${text}`).join("\n"),
    log: "",
  };
}
