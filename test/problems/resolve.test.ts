import { cpSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { loadTask } from "../../src/problems/registry.ts";
import { readSolutionFile, resolveInstance } from "../../src/problems/resolve.ts";
import { listener, starter } from "./folder/support.ts";

test("only our own wrappers are taken off a solution", async () => {
  const { folder, file, write } = await starter();
  const task = await loadTask(folder);
  const solution = { solution: [1, 2], objective: "cost" };
  for (const saved of [solution, { objective: 0, solution }, { step: 1, solution }]) {
    write("plan.json", JSON.stringify(saved));
    expect(await readSolutionFile(task, file("plan.json"))).toEqual(solution);
  }
});

test("a folder hides an instance of its name only if it holds one", async () => {
  const { folder, file, write } = await starter();
  const task = await loadTask(folder);
  const before = process.cwd();
  onTestFinished(() => process.chdir(before));
  process.chdir(folder);
  const monday = async () => (await resolveInstance(task, "monday", listener.onNotice)).files;

  write("monday/task.yaml", "");
  expect(await monday()).toEqual(task.instance("monday"));
  cpSync(file("instances/tuesday"), file("monday"), { recursive: true });
  expect(await monday()).toEqual(task.instance("tuesday"));
});
