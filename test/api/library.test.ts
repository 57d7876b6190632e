import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import { execa } from "execa";
import { expect, onTestFinished, test } from "vitest";
import * as heurevo from "../../src/index.ts";
import { packagePath } from "../../src/paths.ts";
import { startModelServer } from "../support/model-server.ts";
import { scratchFolder } from "../support/scratch.ts";
import { scriptedAnswers } from "../support/script.ts";

const { defineRole, defineTask, evolve, resume, UsageError, z } = heurevo;

const knapsack = defineTask({
  name: "knapsack",
  sense: "max",
  statement: "Pick items of the greatest total weight that fit into the capacity.",
  solution: z.object({ items: z.array(z.int()) }),
  instances: {
    train: [
      {
        name: "small",
        parameters: { capacity: 10 },
        tables: { items: { description: "Weights.", columns: ["weight"], rows: [[3], [4], [6]] } },
      },
    ],
  },
  verify(instance, { items }) {
    const weight = items.reduce((total, item) => total + instance.table("items").numbers("weight")[item], 0);
    return weight <= Number(instance.parameters.capacity)
      ? { objective: weight }
      : { violations: [`${weight} is over the capacity`] };
  },
});

/** Each program that is written picks the next of these. */
async function endpoint(...picks: number[][]) {
  const write = () =>
    `\`\`\`js\nconsole.log('{"step":1,"solution":null}');\nconsole.log(JSON.stringify({ step: 2, solution: { items: [${picks.shift()}] } }));\n\`\`\``;
  const server = await startModelServer({
    answer: scriptedAnswers({ overrides: { coder: write, "code-improver": write, debugger: write } }),
  });
  onTestFinished(() => server.close());
  return {
    model: "scripted",
    baseUrl: server.url,
    islands: 1,
    localVisits: 1,
    programs: 2,
    budget: 5,
    screen: 0,
    out: scratchFolder(),
  };
}

test("the package exports little", () => {
  expect(Object.keys(heurevo).sort()).toEqual([
    "Fault",
    "UsageError",
    "defineRole",
    "defineTask",
    "evolve",
    "resume",
    "z",
  ]);
});

test("a program evolves its own task with its own role, and hears the events", async () => {
  const reviewed: string[] = [];
  const witness = defineRole({ name: "witness", review: ({ code }) => void reviewed.push(code) });
  const run = evolve(knapsack, { ...(await endpoint([0, 1], [0, 1, 2], [1, 2])), customRoles: [witness] });
  const events: heurevo.SearchEvent[] = [];
  for await (const event of run) events.push(event);

  expect([events.at(0)?.type, events.at(-1)?.type]).toEqual(["run.started", "run.finished"]);
  expect(events).toContainEqual(
    expect.objectContaining({ verdict: "infeasible", message: expect.stringContaining("13 is over the capacity") }),
  );
  // With no bound, the first valid program's 7 is the yardstick for 10.
  expect((await run.result).best).toMatchObject({
    program: "p2",
    train: { fitness: expect.closeTo(3 / 7), gap: null },
    validation: null,
    test: null,
  });
  expect(reviewed).toHaveLength(3);
});

test("a signal stops a run, which resumes once it is given its task again", async () => {
  const options = await endpoint([0], [1], [2]);
  const stop = new AbortController();
  const watching = async () => {
    for await (const { type } of evolve(knapsack, { ...options, signal: stop.signal }))
      if (type === "island.seeded") stop.abort(new Error("enough"));
  };
  await expect(watching()).rejects.toThrow("enough");
  await expect(resume(options.out).result).rejects.toThrow("pass it to resume as task");
  expect(await resume(options.out, { task: knapsack }).result).toMatchObject({ status: "finished", programs: 2 });
});

test("wrong options and definitions are usage errors", async () => {
  await expect(evolve("tsp", { islands: 0 }).result).rejects.toThrow(UsageError);
  await expect(evolve(knapsack).result).rejects.toThrow("The catalogue has no components for knapsack");
  expect(() => defineTask({ ...knapsack, name: "a b" } as never)).toThrow("The task's definition is wrong at name");
});

test("the manual's program type-checks against the built package, and a wrong option does not", async () => {
  const folder = scratchFolder();
  mkdirSync(path.join(folder, "node_modules"));
  symlinkSync(packagePath(), path.join(folder, "node_modules/heurevo"));
  const code = /```ts\n([\s\S]*?)```/.exec(readFileSync(packagePath("docs/library.md"), "utf8"))?.[1];
  writeFileSync(path.join(folder, "use.mts"), `${code}\nevolve("tsp", { budget: "long" });\n`);
  const flags = ["--noEmit", "--strict", "--skipLibCheck", "--module", "nodenext", "--target", "es2023"];
  const { stdout } = await execa(packagePath("node_modules/.bin/tsc"), [...flags, "use.mts"], {
    cwd: folder,
    reject: false,
  });
  expect(stdout.split("\n")).toEqual([expect.stringContaining("Type 'string' is not assignable to type 'number'")]);
});
