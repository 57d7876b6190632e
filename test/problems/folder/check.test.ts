import { cpSync, rmSync } from "node:fs";
import { expect, test } from "vitest";
import { checkTask } from "../../../src/api/check-task.ts";
import { listener, type Starter, starter } from "./support.ts";

const check = async ({ folder }: Starter) => (await checkTask(folder, {}, listener)).toJSON();

test.for(["python", "typescript"] as const)("the %s starter is sound", async (language) => {
  expect(await check(await starter(language))).toEqual({ ok: true, problems: [], warnings: [] });
});

const MISTAKES: [string, (task: Starter) => void][] = [
  ["jobs.csv does not exist", (task) => rmSync(task.file("instances/thursday/data/jobs.csv"))],
  ["no column minutes", (task) => task.edit("instances/thursday/data/jobs.csv", "minutes", "hours")],
  [
    "cannot read the table jobs of thursday (row 1 of data/jobs.csv has 1 cells",
    (task) => {
      task.edit("instances/thursday/instance.json", '"path"', '"verbatim": true, "path"');
      task.edit("instances/thursday/data/jobs.csv", "J01,", "J00\nJ01,");
    },
  ],
  ["accepts the empty solution {}", (task) => task.write("verify.py", "print('{\"objective\": 9999}')")],
  ["with its lists emptied", (task) => task.edit("verify.py", " or len(chosen) != len(jobs)", "")],
  ["the sense (max)", (task) => task.edit("task.yaml", "sense: min", "sense: max")],
  [
    "speak only of maximizing",
    (task) => ["statement.md", "model.md"].map((file) => task.edit(file, /minimize/i, "Maximise")),
  ],
  ["beats the bound 9999", (task) => task.edit("task.yaml", /value: \d+/, "value: 9999")],
  ["The incumbent of monday", (task) => task.edit("task.yaml", "  monday:\n", "  monday:\n    incumbent: 1\n")],
  ["which is in train already", (task) => task.edit("task.yaml", "[thursday]", "[thursday, monday]")],
  [
    "hold the same data",
    (task) => cpSync(task.file("instances/tuesday"), task.file("instances/thursday"), { recursive: true }),
  ],
  ["rejects solutions/monday.json", (task) => task.edit("solutions/monday.json", "0", "7")],
  ["verify.py:34: NameError", (task) => task.edit("verify.py", "max(loads)", "max(lodes)")],
];

test.for(MISTAKES)("finds: %s", async ([cause, make]) => {
  const task = await starter();
  const script = task.read("verify.py");
  make(task);
  // Python is slow to start, so where its script is not the mistake, one that knows a single solution stands in.
  if (task.read("verify.py") === script) {
    task.edit("task.yaml", "[python3, verify.py]", "[sh, verify.sh]");
    task.write(
      "verify.sh",
      `grep -qF '[0,1,2,0,1,2,0,1]' "$2" && echo '{"objective": 500}' || echo '{"feasible": false}'`,
    );
  }
  expect(await check(task)).toMatchObject({
    ok: false,
    problems: expect.arrayContaining([expect.stringContaining(cause)]),
  });
});

test("warns of what programs will not see, or not expect", async () => {
  const task = await starter();
  task.write("instances/friday/instance.json", "{}");
  task.write("instances/monday/data/breaks.csv", "start\n");
  task.edit("instances/thursday/data/jobs.csv", "J01,", "name,min\nJ01,");
  expect(await check(task)).toEqual({
    ok: true,
    problems: [],
    warnings: [
      expect.stringContaining("friday"),
      expect.stringContaining("breaks.csv"),
      expect.stringContaining('but also "min"'),
    ],
  });
});

test("the reference program's solution is held against the bound", async () => {
  const task = await starter();
  task.edit("task.yaml", /^solutions:[\s\S]*/m, "referenceProgram: first.mjs\n");
  task.edit("task.yaml", /value: \d+/, "value: 9999");
  task.write("first.mjs", "console.log(JSON.stringify({ step: 1, solution: { machine: Array(8).fill(0) } }));");
  expect((await check(task)).problems).toEqual([
    expect.stringMatching(/first.mjs's solution of monday .* beats the bound/),
  ]);
});
