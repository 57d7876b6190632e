import { createActor } from "xstate";
import { agentMachine, callMachine } from "../machines/agent.ts";
import type { Ticket } from "../machines/effects.ts";
import type { Models } from "../models/index.ts";
import { builtInAnswerer } from "./answerer.ts";
import { converser } from "./converse.ts";
import { customAnswerer } from "./custom/answerer.ts";
import type { RoleHost } from "./custom/host.ts";
import { type Answerer, Desk, type Work } from "./desk.ts";
import { createPrompter } from "./prompter.ts";
import { type Answer, CallAgent } from "./protocol.ts";
import type { AnyRole } from "./roles/role.ts";
import { perform, type Stage } from "./stage.ts";

export interface Agents {
  roles: AnyRole[];
  custom?: RoleHost[];
  models: Pick<Models, "get">;
}

/** One agent actor for each role, built-in or the user's. `process` tells this process from others on the bus. */
export async function startAgents(
  stage: Stage,
  process: string,
  { roles, custom = [], models }: Agents,
): Promise<void> {
  const prompter = await createPrompter(stage.task, stage.manifest);
  const converse = converser(stage.settings, models);
  for (const role of roles) startAgent(stage, process, role.name, builtInAnswerer(stage, role, prompter, converse));
  for (const host of custom)
    startAgent(stage, process, host.outline.name, customAnswerer(stage, host, prompter, converse));
}

function startAgent(stage: Stage, process: string, role: string, answer: Answerer): void {
  const mailbox = stage.mailbox(`${role}-${process}`);
  const desk = new Desk(stage, mailbox, mailbox.subjects.agent(role), CallAgent);
  const call = callMachine.provide({
    actors: {
      answer: perform<Ticket, unknown>((ticket, signal) =>
        answer(desk.job(ticket).body, desk.job(ticket).post, signal),
      ),
      reply: perform(({ ticket, result }) => desk.reply(ticket, result as Work<Answer>)),
      reportFault: perform(({ ticket, error }) => desk.fail(ticket, error)),
    },
  });
  const takeJob = perform<void, Ticket>((_, signal) => desk.take(signal));
  stage.supervise(role, createActor(agentMachine.provide({ actors: { takeJob, call } })));
}
