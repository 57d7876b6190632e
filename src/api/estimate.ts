import { modelRoles, screeningSeconds } from "../actors/manifest.ts";
import { createPrompter } from "../actors/prompter.ts";
import { componentProposer } from "../actors/roles/component-proposer.ts";
import { roleNames } from "../actors/roles/index.ts";
import { FINALISTS } from "../method/selection.ts";
import { minimumPrograms } from "../method/settings.ts";
import { modelsOfAll } from "../models/choice.ts";
import { estimateTokens } from "../models/cost.ts";
import { checkModels } from "../models/index.ts";
import { loadTask } from "../problems/registry.ts";
import { RunFolder } from "../store/run-folder.ts";
import { slotCount } from "./crew.ts";
import { openCustomRoles } from "./custom-roles.ts";
import { type GivenOptions, parseOptions, RunOptions } from "./options.ts";
import { prepareRun } from "./prepare.ts";
import { withResources } from "./resources.ts";

/** What a run would take if no program needed debugging. */
export interface Estimate {
  task: string;
  programs: number;
  answeredBy: string[];
  coreHours: number;
  slots: number;
  /** They differ in how many rounds end with a component review. */
  calls: { least: number; most: number };
  /** The first prompt in full. Later ones open with the same text, and add plans, programs and feedback. */
  firstPrompt: { characters: number; tokens: number };
  systemMessages: { role: string; characters: number; tokens: number }[];
  promptLimit: number;
}

/** `run --dry-run`. It needs no key, starts nothing and writes nothing. */
export async function estimate(taskName: string, given: GivenOptions): Promise<Estimate> {
  const task = await loadTask(taskName);
  const { roleFiles } = parseOptions(RunOptions, given);
  const hosts = await withResources((defer) => openCustomRoles(roleFiles, [], defer));
  const { manifest, options } = await prepareRun(
    task,
    given,
    hosts.map(({ outline }) => outline),
  );
  const { settings } = manifest;
  checkModels(settings, modelRoles(manifest), process.env, []);
  if (options.out) await RunFolder.checkVacant(options.out);

  const { programs, islands, localVisits, budget, validate } = settings;
  const { train, validation, test } = task.splits;
  const finalists = validate === "all" ? programs : Math.min(programs, FINALISTS + islands - 1);
  const seconds =
    programs * train.length * (budget + screeningSeconds(manifest)) +
    (finalists * validation.length + test.length) * budget;

  // The proposer and the planner; a coder for each seed; an improver and an interpreter for each visit.
  const opening = 2 + islands * (1 + 2 * localVisits);
  const rest = programs - minimumPrograms(settings);

  const prompter = await createPrompter(task, manifest);
  const sizeOf = (system: string, user = ""): Estimate["firstPrompt"] => ({
    characters: system.length + user.length,
    tokens: estimateTokens({ system, user }),
  });
  const first = prompter.render(componentProposer.name, {});
  return {
    task: task.name,
    programs,
    answeredBy: modelsOfAll(settings, modelRoles(manifest)).map(({ model }) => model),
    coreHours: seconds / 3600,
    slots: slotCount(options.slots, () => undefined),
    // A review's two calls equal a visit's two. Each round may add one to the component improver.
    calls: { least: opening + 2 * rest, most: opening + 3 * rest },
    firstPrompt: sizeOf(first.system, first.user),
    systemMessages: roleNames.map((role) => ({ role, ...sizeOf(prompter.systemOf(role)) })),
    promptLimit: settings.promptLimit,
  };
}
