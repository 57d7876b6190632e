import { createActor } from "xstate";
import { contentHash } from "../bus/envelope.ts";
import type { Post } from "../bus/post.ts";
import { createRandom, type Random } from "../kit/random.ts";
import { agentMachine, callMachine } from "../machines/agent.ts";
import type { SearchEvent } from "../method/events.ts";
import { chooseModel } from "../models/choice.ts";
import { costOf, estimateTokens, worstCaseCost } from "../models/cost.ts";
import type { Models } from "../models/index.ts";
import { UnusableReply, type Usage } from "../models/model.ts";
import { CATALOGUE, type ModelChoice } from "../models/settings.ts";
import { Desk, type Work } from "./desk.ts";
import { createPrompter, type Prompter } from "./prompter.ts";
import { type Answer, type Call, CallAgent, ReserveFunds } from "./protocol.ts";
import type { AnyRole } from "./roles/role.ts";
import { perform, type Stage } from "./stage.ts";

/** How much of an unusable reply goes back to the model with the reason. */
const EXCERPT = 4000;

export interface AgentOptions {
  /** Tells this process from others on the bus. */
  process: string;
  roles: AnyRole[];
  models: Pick<Models, "get">;
}

/** One agent actor for each role. */
export async function startAgents(stage: Stage, { process, roles, models }: AgentOptions): Promise<void> {
  const prompter = await createPrompter(stage.task, stage.manifest);
  for (const role of roles) {
    const mailbox = stage.mailbox(`${role.name}-${process}`);
    const desk = new Desk(stage, mailbox, mailbox.subjects.agent(role.name), CallAgent);
    const answer = answererOf(stage, role, prompter, models);
    const call = callMachine.provide({
      actors: {
        answer: perform<number, unknown>((ticket, signal) =>
          answer(desk.job(ticket).body, desk.job(ticket).post, signal),
        ),
        reply: perform(({ ticket, result }) => desk.reply(ticket, result as Work<Answer>)),
        reportFault: perform(({ ticket, error }) => desk.fail(ticket, error)),
      },
    });
    const takeJob = perform<void, number>((_, signal) => desk.take(signal));
    stage.supervise(role.name, createActor(agentMachine.provide({ actors: { takeJob, call } })));
  }
}

function answererOf({ settings, task }: Stage, role: AnyRole, prompter: Prompter, models: AgentOptions["models"]) {
  function answered({ id }: Call, by: string, usage: Usage | null): SearchEvent[] {
    return [{ type: "agent.answered", call: id, role: role.name, by, usage, cost: costOf(settings, by, usage) }];
  }

  function byCatalogue(call: Call, request: unknown, random: Random): Work<Answer> {
    const value = settle("", () => role.check(role.rules(request, { kit: task.kit, random }), request));
    return { value, events: answered(call, CATALOGUE, null) };
  }

  async function byModel(
    call: Call,
    request: unknown,
    choice: ModelChoice,
    post: Post,
    signal: AbortSignal,
  ): Promise<Work<Answer>> {
    const prompt = prompter.render(role.name, request, call.rejection);
    if (settings.maxCost !== undefined) {
      const dollars = worstCaseCost(settings, role.name, estimateTokens(prompt));
      await post.ask(post.subjects.treasurer, ReserveFunds, { call: call.id, dollars });
    }
    const { text, defect, usage } = await models.get(choice).complete({ id: call.id, role: role.name, prompt }, signal);
    const value = settle(text, () => {
      if (defect) throw new UnusableReply(defect);
      return role.check(role.read(text, request, prompter), request);
    });
    // A role's system message never changes, so the journal holds it once.
    const system = `text/${contentHash(prompt.system)}`;
    const attachments = {
      [system]: prompt.system,
      [`exchange/${call.id}`]: { system, user: prompt.user, reply: text },
    };
    return { value, attachments, events: answered(call, choice.model, usage) };
  }

  return async (call: Call, post: Post, signal: AbortSignal): Promise<Work<Answer>> => {
    const request = role.request.parse(call.request);
    const random = createRandom(settings.seed, call.id);
    const choice = chooseModel(settings, role.name, random);
    return choice.model === CATALOGUE
      ? byCatalogue(call, request, random)
      : byModel(call, request, choice, post, signal);
  };
}

function settle(text: string, read: () => unknown): Answer {
  try {
    return { reply: read() };
  } catch (error) {
    if (error instanceof UnusableReply)
      return { rejection: { reason: error.message, excerpt: text.slice(0, EXCERPT) } };
    throw error;
  }
}
