// Recomputes ../references.json: npx tsx tasks/tsp/programs/references.ts [SOLVER_SECONDS [NAME…]]
import { readFileSync, writeFileSync } from "node:fs";
import type { Component } from "../../../src/kit/component.ts";
import { countdown, createRandom, elapsed } from "../../../src/kit/index.ts";
import type { Reference } from "../../../src/method/evaluation.ts";
import { openInstance } from "../../../src/problems/instance.ts";
import type { Edge } from "../kit/graph/edges.ts";
import { candidateEdgeMip, independentRuns, problem, type TspData, tourLength } from "../kit/index.ts";
import { recombine } from "../kit/solver/recombine.ts";
import tasks from "../task.ts";

const SECONDS_PER_STEP = 5;

const [tsp] = tasks;
const file = new URL("../references.json", import.meta.url);
const [solverSeconds = "600", ...chosen] = process.argv.slice(2);

/** A near-optimal tour, which lets reduced costs rule out most edges. */
async function searchHeuristically(data: TspData): Promise<Int32Array> {
  let best: Int32Array = new Int32Array(data.n).map((_, node) => node);
  const offer = (tour: Int32Array) => {
    if (tourLength(data.distance, tour) < tourLength(data.distance, best)) best = tour.slice();
  };
  const steps: Component<TspData, Int32Array>[] = [independentRuns, candidateEdgeMip];
  for (const { run, parameters } of steps) {
    const defaults = Object.fromEntries(Object.entries(parameters).map(([name, range]) => [name, range.default]));
    const context = { data, random: createRandom(0), best: () => best.slice(), offer, ...countdown(SECONDS_PER_STEP) };
    await run(context, defaults);
  }
  return best;
}

async function computeReference(name: string): Promise<Reference> {
  const files = tsp.instance(name);
  const data = problem.read(openInstance(files));
  const start = await searchHeuristically(data);
  const allEdges: Edge[] = [];
  for (let from = 0; from < data.n; from++) for (let to = 0; to < from; to++) allEdges.push([from, to]);
  const { tour, bound } = await recombine(data.distance, start, allEdges, countdown(Number(solverSeconds)));

  const check = tsp.verifier(files)(problem.format(tour));
  if (!check.feasible) throw new Error(`${name}: ${check.violations.join(" ")}`);
  const method = "HiGHS on the subtour model of the complete graph";
  if (bound === check.objective) {
    const optimum = { value: bound, origin: `optimum, proven by ${method}` };
    return { bound: optimum, incumbent: optimum };
  }
  return {
    bound: { value: bound, origin: `dual bound of ${method} within ${solverSeconds} s` },
    incumbent: { value: check.objective, origin: "iterated Lin-Kernighan and HiGHS; not proven optimal" },
  };
}

for (const name of chosen.length > 0 ? chosen : Object.values(tsp.splits).flat()) {
  const started = elapsed();
  const reference = await computeReference(name);
  const references = { ...JSON.parse(readFileSync(file, "utf8")), [name]: reference };
  writeFileSync(file, `${JSON.stringify(references, null, 2)}\n`);
  const seconds = Math.round(elapsed() - started);
  console.log(`${name}: bound ${reference.bound?.value}, incumbent ${reference.incumbent?.value}, ${seconds} s`);
}
