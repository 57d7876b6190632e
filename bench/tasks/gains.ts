/** What each recorded search added, on the test split: npx tsx bench/tasks/gains.ts [TASK…] [--seconds N] */
import { writeFileSync } from "node:fs";
import path from "node:path";
import { evaluate } from "../../src/api/evaluate.ts";
import type { Task } from "../../src/problems/task.ts";
import { printMachine, printTable, type Row } from "../support/report.ts";
import { inScope } from "../support/scope.ts";
import { readRecord } from "./record.ts";
import { asPercent, quietly, readChoice } from "./support.ts";

const { tasks, seconds } = await readChoice(30);

async function testGap(task: Task, program: string): Promise<string> {
  const { gap, verdict } = await evaluate(task.name, program, { split: "test", budget: seconds, slots: 1 }, quietly);
  return gap === null ? verdict : asPercent(gap);
}

const rows: Row[] = [];
for (const task of tasks) {
  const { firstSeeds, winner } = readRecord(task);
  const seeds = await inScope(async (folder) => {
    const gaps: string[] = [];
    for (const [id, lines] of Object.entries(firstSeeds)) {
      const file = path.join(folder, `${id}.ts`);
      writeFileSync(file, lines.join("\n"));
      gaps.push(await testGap(task, file));
    }
    return gaps;
  });
  const gap = await testGap(task, String(task.shippedProgram));
  rows.push({ Task: `\`${task.name}\``, "First seeds": seeds.join(", "), Winner: `${gap} (${winner})` });
}
printMachine();
printTable(rows);
