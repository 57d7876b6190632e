/**
 * Evolves each task's shipped program with the catalogue, and records the search beside it:
 * npx tsx bench/tasks/search.ts [TASK…] [--seconds N]
 */
import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { execa } from "execa";
import { generateTask } from "../../src/api/generate.ts";
import { RunReader } from "../../src/api/reader.ts";
import { evolve } from "../../src/index.ts";
import type { ProgramSummary } from "../../src/method/program.ts";
import { packagePath } from "../../src/paths.ts";
import type { Task } from "../../src/problems/task.ts";
import { inScope } from "../support/scope.ts";
import { writeRecord } from "./record.ts";
import { familyOf, readChoice } from "./support.ts";

/** Fewer islands and visits than the paper's, so that a short search has rounds left for plan reviews. */
const SETTINGS = { programs: 20, islands: 4, localVisits: 2, slots: 1 };

/** At the paper's size every plan soon meets the bound, so a search there could not tell plans apart. */
const HARDER_SIZES: Record<string, string[] | undefined> = { "job-shop": ["jobs=25", "machines=20"] };

const { tasks, seconds } = await readChoice(1);

function lineOf({ id, island, parent, fitness, steps }: ProgramSummary): string {
  const components = steps.filter((step) => step.fitness !== null).map(({ component }) => component);
  return `${id} island ${island} ${parent ? `from ${parent}` : "seed"} ${fitness.toFixed(6)} ${components.join(" > ")}`;
}

async function search(task: Task, folder: string): Promise<void> {
  const [out, resized] = [path.join(folder, "run"), path.join(folder, "resized")];
  const sizes = HARDER_SIZES[task.name];
  if (sizes) await generateTask(task.name, resized, { seeds: "0-10", sizes });
  const { best } = await evolve(sizes ? resized : task.name, { ...SETTINGS, budget: seconds, out }).result;
  const reader = await RunReader.open(out);
  const added = (await reader.entries()).flatMap(({ event }) =>
    event.type === "program.added" ? [event.program] : [],
  );
  const firstSeeds = added.filter(({ parent, generation }) => parent === null && generation === 0);
  const stored = await reader.programs(firstSeeds.map(({ id }) => id));

  const { programs, islands, localVisits } = SETTINGS;
  writeRecord(task, {
    commands: [
      ...(sizes ? [`heurevo task generate ${task.name} --size ${sizes.join(" ")} --out resized`] : []),
      `heurevo run ${sizes ? "resized" : task.name} --budget ${seconds} --programs ${programs} --islands ${islands} --local-visits ${localVisits} --slots 1`,
    ],
    winner: best.program,
    firstSeeds: Object.fromEntries(stored.flatMap((seed) => (seed ? [[seed.id, seed.code.trim().split("\n")]] : []))),
    programs: added.map(lineOf),
  });
  const name = familyOf(task) === task.name ? "shipped.ts" : `shipped-${task.name}.ts`;
  const file = packagePath("tasks", familyOf(task), "programs", name);
  const heading = `// ${best.program}, the winner of the catalogue's search that search.json records.`;
  writeFileSync(file, `${heading}\n${readFileSync(best.path, "utf8")}`);
  await execa("biome", ["check", "--write", path.dirname(file)], { preferLocal: true, cwd: packagePath() });
  console.log(`${task.name}: ${best.program} won, with ${JSON.stringify(best.test)} on the test split`);
}

for (const task of tasks) await inScope((folder) => search(task, folder));
