/**
 * The shipped programs against native HiGHS on the reference model, which gets ten times as long:
 * npx tsx bench/tasks/solver.ts [TASK…] [--seconds N]
 */
import { signOf } from "../../src/method/evaluation.ts";
import { printMachine, printTable, printTarget, type Row } from "../support/report.ts";
import { solverAlone } from "./native.ts";
import { readChoice, solveWith } from "./support.ts";

const SOLVER_FACTOR = 10;

const { tasks, seconds } = await readChoice(30);
const rows: Row[] = [];
const behind: string[] = [];
for (const task of tasks) {
  const [name] = task.splits.test;
  const ours = (await solveWith(task.name, name, seconds)).objective;
  const { objective, optimal } = await solverAlone(task, task.instance(name), SOLVER_FACTOR * seconds);
  if (objective !== null && signOf(task.sense) * (objective - ours) < -1e-9) behind.push(task.name);
  rows.push({
    Task: `\`${task.name}\` (${task.sense})`,
    [`Shipped, ${seconds} s`]: ours,
    [`HiGHS, ${SOLVER_FACTOR * seconds} s`]: objective === null ? "none" : `${objective}${optimal ? ", proven" : ""}`,
    Bound: task.reference(name).bound?.value ?? "",
  });
}
printMachine();
printTable(rows);
printTarget(
  `match or beat HiGHS on every task${behind.length > 0 ? ` (not ${behind.join(", ")})` : ""}`,
  behind.length === 0,
);
