import { readFileSync, writeFileSync } from "node:fs";
import loadHighs from "highs";

const [folder] = process.argv.slice(2);
const option = (name: string) => Number(process.argv[process.argv.indexOf(name) + 1]);
const seed = option("--seed");
const secondsLeft = () => 0.95 * option("--time-limit") - process.uptime();

const { parameters } = JSON.parse(readFileSync(`${folder}/instance.json`, "utf8"));
const [header, ...rows] = readFileSync(`${folder}/data/items.csv`, "utf8")
  .trim()
  .split(/\r?\n/)
  .map((line) => line.split(","));
const column = (name: string) => rows.map((row) => Number(row[header.indexOf(name)]));
const [value, weight] = [column("value"), column("weight")];
const all = value.map((_, i) => i);

function report(step: number, items: number[]) {
  const objective = items.reduce((sum, i) => sum + value[i], 0);
  writeFileSync(1, `${JSON.stringify({ step, objective, solution: { items } })}\n`);
}

// Step 1: greedy.
let best: number[] = [];
let room: number = parameters.capacity;
for (const i of all.toSorted((a, b) => value[b] / weight[b] - value[a] / weight[a])) {
  if (weight[i] > room) continue;
  best.push(i);
  room -= weight[i];
}
report(1, best);

// Step 2: HiGHS, started from the best solution so far.
const highs = await loadHighs();
const { objectiveSense, variableType, solutionStatus } = highs.constants;
const model = highs.createModel();
try {
  model.options.set({ output_flag: false, random_seed: seed % 2 ** 31 });
  model.changeObjectiveSense(objectiveSense.maximize);
  for (const i of all) {
    model.addCol(value[i], 0, 1, { indices: [], values: [] });
    model.changeColIntegrality(i, variableType.integer);
  }
  model.addRow(-highs.infinity, parameters.capacity, { indices: all, values: weight });
  const chosen = new Set(best);
  model.setSolution({ colValue: all.map((i) => (chosen.has(i) ? 1 : 0)) });
  model.zeroAllClocks();
  model.options.set("time_limit", Math.max(0.01, secondsLeft()));
  model.run();
  if (model.info.get("primal_solution_status") === solutionStatus.feasible) {
    const { colValue } = model.getSolution();
    best = all.filter((i) => colValue[i] > 0.5);
  }
} finally {
  model.dispose();
}
report(2, best);
