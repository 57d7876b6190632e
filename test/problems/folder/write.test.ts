import { existsSync, readdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { checkNewFolder, writeTaskFolder } from "../../../src/problems/folder/write.ts";
import { loadTask } from "../../../src/problems/registry.ts";
import { coordinateInstance } from "../../../tasks/tsp/tables.ts";
import { scratchFolder } from "../../support/scratch.ts";

const files = coordinateInstance("EUC_2D", [
  [0, 0],
  [3, 0],
  [3, 4],
]);
const known = { value: 12, origin: "the only tour: 3 + 4 + 5" };
const reference = { bound: known, incumbent: known };
const triangles = {
  name: "triangles",
  family: "tsp",
  statement: "Visit three corners.",
  instances: [
    { name: "007", split: "train" as const, files, reference },
    { name: "true, or not", split: "test" as const, files },
  ],
};

test("a written task opens as it was given, and takes the rest from its family", async () => {
  const out = path.join(scratchFolder(), "new", "task");
  await writeTaskFolder(out, triangles);
  const [task, tsp] = [await loadTask(out), await loadTask("tsp")];
  expect(task).toMatchObject({ name: "triangles", statement: "Visit three corners.", model: tsp.model, kit: tsp.kit });
  expect(task.splits).toEqual({ train: ["007"], validation: [], test: ["true, or not"] });
  expect([task.reference("007"), task.reference("true, or not")]).toEqual([reference, {}]);
  expect(task.instance("007")).toEqual(files);
  expect(await task.verifier(files)({ tour: [0, 1, 2] })).toEqual({ feasible: true, objective: 12 });
  expect(readdirSync(out)).toEqual(["instances", "statement.md", "task.yaml"]);
});

test("a folder that holds anything is refused untouched", async () => {
  const out = scratchFolder();
  writeFileSync(path.join(out, "notes.txt"), "");
  await expect(writeTaskFolder(out, triangles)).rejects.toThrow("is not empty");
  await expect(checkNewFolder(path.join(out, "notes.txt", "task"))).rejects.toThrow("cannot hold a task");
  expect(readdirSync(out)).toEqual(["notes.txt"]);
});

test("a write that fails leaves nothing", async () => {
  const empty = scratchFolder();
  const instances = [{ name: "a", split: "train" as const, files: { ...files, "instance.json/below": "" } }];
  for (const out of [empty, path.join(empty, "new", "task")]) {
    await expect(writeTaskFolder(out, { ...triangles, instances })).rejects.toThrow("cannot hold a task");
  }
  expect(existsSync(empty) && readdirSync(empty)).toEqual([]);
});

test.for([
  [["../a"], "cannot name"],
  [["a", "A"], "Two instances"],
  [[], "no training instance"],
] as const)("refuses the instances %j", async ([names, cause]) => {
  const instances = names.map((name) => ({ name, split: "train" as const, files }));
  await expect(writeTaskFolder(scratchFolder(), { ...triangles, instances })).rejects.toThrow(cause);
});
