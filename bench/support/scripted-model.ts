import { setTimeout as sleep } from "node:timers/promises";
import type { Prompt } from "../../src/models/model.ts";
import { startModelServer } from "../../test/support/model-server.ts";
import { fence, reviseVariant, roleOf, scriptedAnswers } from "../../test/support/script.ts";
import { defer } from "./scope.ts";
import { programOf, type Workload } from "./workload.ts";

export const MODEL_NAME = "scripted";
export const CALL_SECONDS = 2;

export interface ScriptedModel {
  url: string;
  calls: number;
  /** Programs written so far. They are numbered from 1, so every framework meets the same ones in the same order. */
  programs: number;
}

/** A loopback server that answers HeurEvo's roles, and any other prompt with an edit. It is no language model. */
export async function startScriptedModel(workload: Workload): Promise<ScriptedModel> {
  const model = { url: "", calls: 0, programs: 0 };
  const write = () => fence("python", programOf(workload, ++model.programs));
  const revise = (prompt: Prompt) => reviseVariant(prompt, ++model.programs);
  const answerRole = scriptedAnswers({ overrides: { coder: write, debugger: write, "code-improver": revise } });
  // ShinkaEvolve asks for these tags, and OpenEvolve ignores them.
  const answerPeer = (prompt: Prompt) =>
    `<NAME>variant</NAME>\n<DESCRIPTION>Another order.</DESCRIPTION>\n<DIFF>\n${revise(prompt)}\n</DIFF>`;

  const server = await startModelServer({
    async answer(prompt) {
      if (workload.sleeps) await sleep(1000 * CALL_SECONDS);
      if (model.programs >= workload.programs) return new Promise<never>(() => undefined);
      model.calls++;
      return roleOf(prompt) ? answerRole(prompt) : answerPeer(prompt);
    },
  });
  defer(() => server.close());
  model.url = server.url;
  return model;
}
