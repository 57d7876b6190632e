import { existsSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { generateTask } from "../../src/api/generate.ts";
import { loadTask } from "../../src/problems/registry.ts";
import { heurevo } from "../support/cli.ts";
import { scratchFolder } from "../support/scratch.ts";

const newFolder = () => path.join(scratchFolder(), "task");

test("other sizes and seeds make a task that solve takes", async () => {
  const out = newFolder();
  const made = await heurevo([
    "task",
    "generate",
    "tsp",
    "--size",
    "n=12",
    "--seeds",
    "3-5,40",
    "--out",
    out,
    "--json",
  ]);
  expect(JSON.parse(made.stdout)).toMatchObject({
    sizes: { n: 12 },
    splits: { train: ["seed3", "seed4", "seed5"], validation: [], test: ["seed40"] },
  });
  expect((await loadTask(out)).reference("seed3")).toEqual({});
  const solved = await heurevo(["solve", out, "seed40", "--budget", 1, "--json"]);
  expect(JSON.parse(solved.stdout).solution.tour).toHaveLength(12);
});

test("the defaults give the built-in task again, with its references", async () => {
  const out = newFolder();
  await generateTask("flow-shop", out, { seeds: "0-10", sizes: [] });
  const [copy, builtIn] = await Promise.all([out, "flow-shop"].map((name) => loadTask(name)));
  expect(copy.splits).toEqual(builtIn.splits);
  expect(copy.instance("seed7")).toEqual(builtIn.instance("seed7"));
  expect(copy.reference("seed7")).toEqual(builtIn.reference("seed7"));
});

test.for([
  [{ sizes: ["cities=5"] }, 'tsp has no size "cities"; its sizes are n=350 (nodes).'],
  [{ sizes: ["n=1e9"] }, "give n a whole number from 1 to 20000"],
  [{ sizes: ["n"] }, "give n a whole number"],
  [{ seeds: "5-2" }, '--seeds has "5-2"'],
  [{ seeds: "" }, '--seeds has ""'],
  [{ seeds: "0-999999999" }, "more than the limit of 1000"],
] as const)("%j is refused, and nothing is written", async ([given, message]) => {
  const out = newFolder();
  await expect(generateTask("tsp", out, { seeds: "0", sizes: [], ...given })).rejects.toThrow(message);
  expect(existsSync(out)).toBe(false);
});
