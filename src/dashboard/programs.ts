import { structuredPatch } from "diff";
import { z } from "zod";
import { solutionKey } from "../actors/assess.ts";
import type { Manifest } from "../actors/manifest.ts";
import type { RunReader } from "../api/reader.ts";
import { findTask } from "../api/run-task.ts";
import { messageOf } from "../errors.ts";
import { isUnchanged } from "../problems/folder/fingerprint.ts";
import { isFolderTask, isTaskFolder } from "../problems/folder/open.ts";
import type { Drawing, Picture, ProgramStory } from "./answers.ts";
import type { Chronicle } from "./chronicle.ts";

export async function programStory(reader: RunReader, chronicle: Chronicle, id: string): Promise<ProgramStory | null> {
  const turn = chronicle.turns.get(id);
  if (!turn) return null;
  const family = chronicle.plans.flatMap(({ programs }) => programs);
  const parentId = family.find((member) => member.id === id)?.parent;
  const [program, parent] = await reader.programs(parentId ? [id, parentId] : [id]);
  return {
    ...turn,
    id,
    program: program ?? null,
    parent: parent ? { id: parent.id, score: parent.score } : null,
    children: family.filter((member) => member.parent === id).map((child) => child.id),
    diff: program && parent ? structuredPatch("", "", parent.code, program.code).hunks : [],
  };
}

/** A program's solution on a training instance, by default the first, as its task draws it. */
export async function pictureOf(reader: RunReader, id: string, name: string | undefined): Promise<Picture | null> {
  const [program] = await reader.programs([id]);
  const results = program?.score.instances ?? [];
  const result = results.find((other) => name === undefined || other.name === name);
  if (!program || !result) return null;

  // A program that the user gave was scored before it had a plan.
  const keys = [program.plan.steps.length, null].map((steps) =>
    solutionKey({ code: program.code, steps }, result.name),
  );
  const solution = (await reader.recall(z.unknown(), keys)).find((found) => found !== undefined);
  return {
    ...(await draw(reader.manifest, result.name, solution)),
    instance: result.name,
    objective: result.objective,
    instances: results.map((other) => other.name),
  };
}

/** A task that is missing here, or whose drawing fails, costs the picture and nothing else. Only families draw. */
async function draw(manifest: Manifest, instance: string, solution: unknown): Promise<Drawing> {
  const { builtInTask, taskFolder } = manifest;
  if (!builtInTask && !taskFolder)
    return { svg: null, reason: "Only the program that defined this task could draw it." };
  if (taskFolder && !isTaskFolder(taskFolder.path))
    return { svg: null, reason: "The task's folder has moved, or is not on this machine." };
  try {
    const task = await findTask(manifest);
    if (!task.picture) return { svg: null, reason: `The task ${task.name} draws no picture of its solutions.` };
    if (solution === undefined) return { svg: null, reason: "The journal does not hold this solution." };
    if (taskFolder && isFolderTask(task) && !isUnchanged(taskFolder.fingerprint, task, instance)) {
      return { svg: null, reason: `The instance ${instance} has changed since the run.` };
    }
    return { svg: task.picture(task.instance(instance), solution) };
  } catch (error) {
    return { svg: null, reason: `The solution could not be drawn: ${messageOf(error)}` };
  }
}
