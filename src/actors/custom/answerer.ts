import { z } from "zod";
import type { Post } from "../../bus/post.ts";
import { Fault, messageOf } from "../../errors.ts";
import type { Converse } from "../converse.ts";
import type { Answerer, Work } from "../desk.ts";
import type { Prompter } from "../prompter.ts";
import type { Answer, Call } from "../protocol.ts";
import { keep, recall } from "../records.ts";
import { builtInRoles } from "../roles/index.ts";
import type { Stage } from "../stage.ts";
import type { Surroundings } from "./hooks.ts";
import type { RoleHost } from "./host.ts";
import { HookCall } from "./outline.ts";

/** After this many failures in a row a role is set aside until the next resume, so that it cannot slow every call. */
const FAILURES_IN_A_ROW = 6;
const MEMORY_CHARACTERS = 100_000;

const Completed = z.object({ text: z.string(), defect: z.string().nullable() });

const Text = z.string("expected text or nothing").nullish();
const Memory = z
  .json()
  .optional()
  .refine(
    (memory) => JSON.stringify(memory ?? null).length <= MEMORY_CHARACTERS,
    `a memory may have ${MEMORY_CHARACTERS} characters`,
  );

function resultSchema({ hook, topic }: HookCall): z.ZodType {
  if (hook === "replace") return builtInRoles.find(({ name }) => name === topic)?.reply ?? z.never();
  return hook === "on" ? Memory : Text;
}

/** Answers a user's role's calls. Whatever goes wrong in its code becomes a rejection that names it. */
export function customAnswerer(stage: Stage, host: RoleHost, prompter: Prompter, converse: Converse): Answerer {
  const { name } = host.outline;
  const { roleTimeout, runtime, budget } = stage.settings;
  let failures = 0;

  /** The role's own model calls are journalled one by one, like any other. */
  async function complete(
    id: string,
    question: string,
    post: Post,
    signal: AbortSignal,
  ): Promise<z.infer<typeof Completed>> {
    const [earlier] = await recall(post, Completed, [id]);
    if (earlier) return earlier;
    const { text, defect, ...journalled } = await converse(
      { id, role: name, prompt: prompter.wrap(name, question) },
      post,
      signal,
    );
    return stage.finishing(keep(post, Completed, { id, value: { text, defect }, ...journalled }));
  }

  function run(call: Call, hookCall: HookCall, post: Post, signal: AbortSignal): Promise<unknown> {
    let timer: NodeJS.Timeout | undefined;
    let [asked, answered] = [0, 0];
    let isOver = false;
    return new Promise((resolve, reject) => {
      const startClock = (): void => {
        timer = setTimeout(() => {
          reject(new Error(`it gave no answer in ${roleTimeout} s`));
          void host.reset();
        }, 1000 * roleTimeout).unref();
      };
      // Waiting for a model is not the role's own time, and a fault there is not the role's to catch.
      const ask: Surroundings["complete"] = async (question) => {
        clearTimeout(timer);
        const completion = await complete(`${call.id}/ask/${++asked}`, question, post, signal).catch(
          (error: unknown) => {
            reject(error);
            throw error;
          },
        );
        if (++answered === asked && !isOver) startClock();
        return completion;
      };
      startClock();
      host.run(hookCall, { run: { task: stage.task.name, runtime, budget }, complete: ask }).then(resolve, reject);
    }).finally(() => {
      clearTimeout(timer);
      isOver = true;
    });
  }

  function failure(call: Call, { hook }: HookCall, why: string): Work<Answer> {
    const isLast = ++failures === FAILURES_IN_A_ROW;
    const reason = `The role ${name} failed in ${hook}: ${why}`;
    if (isLast)
      stage.notify(
        `The role ${name} has failed ${failures} times in a row, and is set aside until the run is resumed.`,
      );
    return {
      value: { rejection: { reason, excerpt: "" } },
      events: [{ type: "role.failed", role: name, call: call.id, reason }],
    };
  }

  return async (call, post, signal) => {
    const hookCall = HookCall.parse(call.request);
    if (failures >= FAILURES_IN_A_ROW) {
      if (hookCall.hook !== "replace") return { value: { reply: null } };
      throw new Fault(
        `The role ${name} keeps failing as the ${hookCall.topic}; see heurevo history for why, mend it, then resume.`,
      );
    }
    let result: z.ZodSafeParseResult<unknown>;
    try {
      result = resultSchema(hookCall).safeParse(await run(call, hookCall, post, signal));
    } catch (error) {
      signal.throwIfAborted();
      if (error instanceof Fault) throw error;
      return failure(call, hookCall, messageOf(error));
    }
    if (!result.success)
      return failure(
        call,
        hookCall,
        `its answer has the wrong shape (${z.prettifyError(result.error).replace(/\s+/g, " ")})`,
      );
    failures = 0;
    return { value: { reply: result.data ?? null } };
  };
}
