/** The shipped programs on the paper's fourteen sizes: npx tsx bench/geometry.ts [TASK…] [--seconds N] */
import { recordsOf } from "../src/problems/geometry.ts";
import { printMachine, printTable, printTarget, type Row } from "./support/report.ts";
import { familyOf, gapTo, readChoice, solveWith } from "./tasks/support.ts";

/** Where the paper falls short of the record. */
const MISSED = ["circles-square-26", "circles-rectangle-27", "hexagons-15", "hexagons-16"];

const { tasks, seconds } = await readChoice(120, (task) => task.rankedByObjective === true);
const rows: Row[] = [];
const gaps = new Map<string, number>();
for (const task of tasks) {
  const { paper, record } = recordsOf(familyOf(task))[task.name];
  const { objective } = await solveWith(task.name, task.splits.train[0], seconds);
  const behind = (value: number): string => gapTo(objective, value, task.sense).toExponential(1);
  gaps.set(task.name, gapTo(objective, paper, task.sense));
  const values = { Ours: objective.toFixed(12), Paper: paper, Record: record };
  rows.push({
    Task: `\`${task.name}\``,
    ...values,
    "Behind the paper": behind(paper),
    "Behind the record": behind(record),
  });
}
printMachine();
printTable(rows);
const within = (limit: number): number => [...gaps.values()].filter((gap) => gap <= limit).length;
const beaten = MISSED.filter((name) => Number(gaps.get(name)) < 0).length;
printTarget(`within 1e-6 of the paper or better on ${within(1e-6)}, for at least 12`, within(1e-6) >= 12);
printTarget(`within 0.2% on ${within(0.002)}, for all 14`, within(0.002) === 14);
printTarget(`better on ${beaten} of the four where the paper misses the record, for at least 2`, beaten >= 2);
