import { setTimeout as sleep } from "node:timers/promises";
import { inScope } from "../support/scope.ts";
import { type ScriptedModel, startScriptedModel } from "../support/scripted-model.ts";
import { now } from "../support/spans.ts";
import type { Workload } from "../support/workload.ts";

const PATIENCE_SECONDS = 300;
const POLL_MS = 20;

/** More than any measurement uses up, so that no framework winds down during one. */
export const ENDLESS = 10_000;

/** All that a framework is given. */
export interface Arena {
  model: ScriptedModel;
  workload: Workload;
  slots: number;
  folder: string;
}

export interface Contender {
  name: string;
  /** Does the work that is needed only once on a machine. */
  install(): Promise<unknown>;
  /** Searches until the scope ends. It settles sooner only if the framework gives up, with its last words. */
  search(arena: Arena): Promise<string>;
}

/** Waits for a condition, and fails if the framework ends or stalls first. */
export type Until = (condition: () => boolean) => Promise<void>;

export function duringSearch<Result>(
  contender: Contender,
  { workload, slots }: Pick<Arena, "workload" | "slots">,
  measure: (until: Until, model: ScriptedModel) => Promise<Result>,
): Promise<Result> {
  console.error(`  ${contender.name}`);
  return inScope(async (folder) => {
    const model = await startScriptedModel(workload);
    let lastWords: string | undefined;
    void contender
      .search({ model, workload, slots, folder })
      .catch(String)
      .then((words) => {
        lastWords = words;
      });
    const deadline = now() + PATIENCE_SECONDS;
    return measure(async (condition) => {
      while (!condition()) {
        if (lastWords !== undefined) throw new Error(`${contender.name} ended early:\n${lastWords}`);
        if (now() > deadline) throw new Error(`${contender.name} was not done after ${PATIENCE_SECONDS} s.`);
        await sleep(POLL_MS);
      }
    }, model);
  });
}
