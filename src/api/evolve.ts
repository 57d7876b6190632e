import { randomBytes } from "node:crypto";
import path from "node:path";
import { Manifest } from "../actors/manifest.ts";
import { UsageError } from "../errors.ts";
import { loadTask } from "../problems/registry.ts";
import { RunFolder } from "../store/run-folder.ts";
import type { GivenOptions } from "./options.ts";
import { prepareResume, prepareRun } from "./prepare.ts";
import { withResources } from "./resources.ts";
import type { Summary } from "./results.ts";
import { equip, type Observer, sit } from "./sitting.ts";

/** Evolves a program for the task. */
export async function evolve(taskName: string, given: GivenOptions, observer: Observer): Promise<Summary> {
  const task = await loadTask(taskName);
  const { manifest, options } = await prepareRun(task, given);
  const out = options.out ?? defaultFolder(task.name);
  await RunFolder.checkVacant(out);
  return withResources(async (defer) => {
    const equipment = await equip(manifest, options, out, observer, defer);
    const folder = await RunFolder.create(out, manifest);
    const journal = await folder.openJournal();
    defer(() => journal.close());
    return sit({ task, manifest, options, folder, journal, equipment }, observer);
  });
}

/** Goes on with a run where it stopped, or extends it to more programs. */
export async function resume(run: string, given: GivenOptions, observer: Observer): Promise<Summary> {
  const { folder, manifest: stored } = await RunFolder.open(run, Manifest);
  const task = await loadTask(stored.task);
  const { manifest, options } = await prepareResume(task, stored, given);
  return withResources(async (defer) => {
    const journal = await folder.openJournal();
    defer(() => journal.close());
    const started = journal.events.filter(({ type }) => type === "turn.started").length;
    if (options.programs < started)
      throw new UsageError(`This run has begun ${started} programs; give --programs at least that.`);
    const equipment = await equip(manifest, options, run, observer, defer);
    await folder.saveManifest(manifest);
    return sit({ task, manifest, options, folder, journal, equipment }, observer);
  });
}

function defaultFolder(task: string): string {
  const stamp = new Date().toISOString().slice(0, 16).replace("T", "-").replace(":", "");
  return path.join("runs", `${task}-${stamp}-${randomBytes(2).toString("hex")}`);
}
