import { expect, onTestFinished } from "vitest";
import type { z } from "zod";
import { modelsOf } from "../../src/models/choice.ts";
import { openModels } from "../../src/models/index.ts";
import type { Prompt } from "../../src/models/model.ts";
import { ModelSettings } from "../../src/models/settings.ts";
import { type ModelServerOptions, type ScriptedReply, startModelServer } from "../support/model-server.ts";
import { scratchFolder } from "../support/scratch.ts";

export type Given = z.input<typeof ModelSettings>;

export const KEY = "test-key-0123456789abcdef";
export const PROMPT: Prompt = { system: "You write heuristics.", user: "Write one." };

export async function serve(options: ModelServerOptions) {
  const server = await startModelServer(options);
  onTestFinished(() => server.close());
  return server;
}

/** Gives the replies in order, and the last one from then on. */
export function inTurn(...replies: (string | ScriptedReply)[]) {
  let turn = 0;
  return () => replies[Math.min(turn++, replies.length - 1)];
}

/** Opens the models as a run does. */
export function open(given: Given, env: NodeJS.ProcessEnv = { OPENAI_API_KEY: KEY }, inbox = scratchFolder()) {
  const settings = ModelSettings.parse(given);
  const notices: string[] = [];
  const models = openModels(settings, { inbox, env, onNotice: (text) => notices.push(text) });
  onTestFinished(() => models.close());
  const ask = ({ id = "p1/coder/1", role = "coder", prompt = PROMPT, signal = new AbortController().signal } = {}) =>
    models.get(modelsOf(settings, role)[0]).complete({ id, role, prompt }, signal);
  return { ask, notices, inbox, close: models.close };
}

/** A scripted server, and the real client pointed at it. */
export async function connect(answer: ModelServerOptions["answer"], given: Given = {}) {
  const server = await serve({ answer });
  return { server, ...open({ model: "scripted", baseUrl: server.url, ...given }) };
}

export function fault(message: RegExp) {
  return { name: "Fault", message: expect.stringMatching(message) };
}
