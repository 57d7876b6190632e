/**
 * Imports three models that HiGHS does not close, evolves a program on them with the catalogue, and sets the winner
 * against native HiGHS at equal time: npx tsx bench/mip.ts [--seconds N]
 */
import path from "node:path";
import { importModels } from "../src/api/import-mip.ts";
import { evolve } from "../src/index.ts";
import { printMachine, printTable, printTarget, type Row } from "./support/report.ts";
import { inScope } from "./support/scope.ts";
import { nativeHighs } from "./tasks/native.ts";
import { publicFiles, readChoice, solveWith } from "./tasks/support.ts";

const HARD = ["danoint.mps", "markshare1.mps", "mas74.mps"];
const SEARCH = { budget: 3, islands: 3, programs: 12, slots: 1 };
/** Solvers agree on an objective to about this relative precision. */
const PRECISION = 1e-6;

const { seconds } = await readChoice(20);
const models = publicFiles("mip").filter(({ file }) => HARD.includes(path.basename(file)));
const rows: Row[] = [];
const behind: string[] = [];

await inScope(async (folder) => {
  const [task, run] = [path.join(folder, "task"), path.join(folder, "run")];
  const listener = { signal: new AbortController().signal, onNotice: console.error };
  await importModels(
    models.map(({ file }) => file),
    task,
    {},
    listener,
  );
  await evolve(task, { ...SEARCH, out: run }).result;
  for (const { file, bestKnown } of models) {
    const name = path.basename(file, ".mps");
    const ours = (await solveWith(run, file, seconds)).objective;
    const { objective } = await nativeHighs(file, seconds);
    // All three are minimized.
    if (objective !== null && ours > objective + PRECISION * Math.max(1, Math.abs(objective))) behind.push(name);
    rows.push({
      Model: `\`${name}\``,
      [`Evolved, ${seconds} s`]: ours.toFixed(4),
      [`HiGHS, ${seconds} s`]: objective?.toFixed(4) ?? "none",
      Optimum: bestKnown.toFixed(4),
    });
  }
});

printMachine();
printTable(rows);
printTarget(
  `match or beat HiGHS on every model${behind.length > 0 ? ` (not ${behind.join(", ")})` : ""}`,
  behind.length === 0,
);
