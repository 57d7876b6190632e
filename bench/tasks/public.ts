/** The shipped programs on the field's public files: npx tsx bench/tasks/public.ts [TASK…] [--seconds N] */
import path from "node:path";
import { mean } from "../../src/method/numbers.ts";
import { resolveInstance } from "../../src/problems/resolve.ts";
import type { Task } from "../../src/problems/task.ts";
import { printMachine, printTable, printTarget, type Row } from "../support/report.ts";
import { specialists } from "./specialists.ts";
import { asPercent, gapTo, publicFiles, readChoice, solveWith } from "./support.ts";

/** Mean gaps to the best known, at 30 s. */
const TARGETS: Record<string, number> = {
  tsp: 0.002,
  "cvrp-uniform": 0.004,
  orienteering: 0.002,
  "job-shop": 0.015,
  "flow-shop": 0.01,
  rcpsp: 0.015,
  "bin-packing": 0.0015,
  "max-cut": 0.002,
  "independent-set": 0.03,
};

const { tasks, seconds } = await readChoice(30);

async function specialistsObjective(task: Task, file: string): Promise<number | null> {
  const { files, verify } = await resolveInstance(task, file, () => undefined);
  const solution = await specialists[task.name]?.solve(file, files, seconds);
  const check = solution ? await verify(solution) : undefined;
  return check?.feasible ? check.objective : null;
}

printMachine();
for (const task of tasks.filter(({ name }) => name in TARGETS)) {
  const specialist = specialists[task.name]?.name;
  const rows: Row[] = [];
  const gaps: { ours: number; theirs: number | null }[] = [];
  for (const { file, bestKnown } of publicFiles(task.name)) {
    const ours = (await solveWith(task.name, file, seconds)).objective;
    const theirs = specialist ? await specialistsObjective(task, file) : null;
    const gapOf = (objective: number): number => gapTo(objective, bestKnown, task.sense);
    gaps.push({ ours: gapOf(ours), theirs: theirs === null ? null : gapOf(theirs) });
    const row = { File: path.basename(file), "Best known": bestKnown, Shipped: ours, Gap: asPercent(gapOf(ours)) };
    rows.push(specialist ? { ...row, [specialist]: theirs ?? "none" } : row);
  }
  printTable(rows);
  const gap = mean(gaps.map(({ ours }) => ours));
  printTarget(
    `${task.name}: ${asPercent(gap)}, for at most ${asPercent(TARGETS[task.name])}`,
    gap <= TARGETS[task.name],
  );
  const solved = gaps.flatMap(({ theirs }) => theirs ?? []);
  if (specialist) console.log(`- ${specialist}: ${asPercent(mean(solved))} on the ${solved.length} that it solved`);
  console.log();
}
