/**
 * How busy a run keeps its workers' slots: `npx tsx bench/utilization.ts [--slots N] [--workers N] [--nodes N]`.
 *
 * The real commands on a real server: `cluster up`, several `worker`s, and `run --slots 0` with its default
 * concurrency. The model is a script, and the programs sleep. docs/benchmarks.md has the method.
 */
import path from "node:path";
import { parseArgs } from "node:util";
import { heurevoJson } from "../test/support/cli.ts";
import { machineCpuSeconds, processCpuSeconds } from "./support/cpu.ts";
import { startHeurevo, startSearch } from "./support/heurevo.ts";
import { percent, printMachine, printTable, printTarget } from "./support/report.ts";
import { defer, inScope } from "./support/scope.ts";
import { startScriptedModel } from "./support/scripted-model.ts";
import { busyShare, lengthOf, now, runsAnHour, type Span } from "./support/spans.ts";
import { readTimeline } from "./support/timeline.ts";
import { instances, workloads } from "./support/workload.ts";

const TARGET = 0.9;
const CPU_SAMPLE_MS = 250;

const { values: flags } = parseArgs({
  options: {
    slots: { type: "string", multiple: true, default: ["16", "64"] },
    workers: { type: "string", default: "4" },
    nodes: { type: "string", default: "1" },
    sandbox: { type: "string", default: "auto" },
    programs: { type: "string" },
  },
});
const workerCount = Number(flags.workers);

async function startCluster(dir: string): Promise<{ url: string; nodes: { pid: number }[] }> {
  defer(() => heurevoJson(["cluster", "down", "--dir", dir]));
  return heurevoJson(["cluster", "up", "--dir", dir, "--nodes", flags.nodes]);
}

/** Samples processor time, since the window is known only afterwards. The answer tells the cores in use during it. */
function watchCpu(read: () => number): (window: Span) => string {
  const samples: { time: number; seconds: number }[] = [];
  const timer = setInterval(() => samples.push({ time: now(), seconds: read() }), CPU_SAMPLE_MS);
  defer(() => clearInterval(timer));
  return ({ start, end }) => {
    const inside = samples.filter(({ time }) => start <= time && time <= end);
    const [first, last] = [inside[0], inside[inside.length - 1]];
    return ((last.seconds - first.seconds) / (last.time - first.time)).toFixed(2);
  };
}

async function measure(slots: number, folder: string) {
  const model = await startScriptedModel(workloads.sound);
  const { url, nodes } = await startCluster(path.join(folder, "cluster"));
  const workers = Array.from({ length: workerCount }, (_, index) => {
    const share = Math.floor((slots + index) / workerCount);
    return startHeurevo(["worker", "--nats", url, "--slots", share, "--sandbox", flags.sandbox]);
  });
  const out = path.join(folder, "run");
  // Some 40 s of work for full slots, whatever their number.
  const search = startSearch(model, out, { nats: url, slots: 0, programs: flags.programs ?? 4 * slots + 15 });

  const watch = (group: { pid?: number }[]) => watchCpu(() => processCpuSeconds(group.flatMap(({ pid }) => pid ?? [])));
  const cores = {
    all: watchCpu(machineCpuSeconds),
    coordinator: watch([search]),
    workers: watch(workers),
    server: watch(nodes),
  };
  // Without its workers the run would wait for ever.
  const first = await Promise.race([search, ...workers]);
  if (search.exitCode !== 0) throw new Error(`${first.command} ended with ${first.exitCode}:\n${first.stderr}`);

  const { window, runs, rejections } = await readTimeline(out);
  const fullRuns = runs.filter(({ screening }) => !screening);
  const busy = busyShare(runs, window, slots);
  const row = {
    Slots: slots,
    Busy: percent(busy),
    "Without screening runs": percent(busyShare(fullRuns, window, slots)),
    "Programs an hour": Math.round(runsAnHour(fullRuns, window) / instances.length),
    "Window, s": Math.round(lengthOf(window)),
    Rejected: rejections,
    "Cores in use": cores.all(window),
    Coordinator: cores.coordinator(window),
    Workers: cores.workers(window),
    Server: cores.server(window),
  };
  return { slots, busy, row };
}

const results = [];
for (const slots of flags.slots.map(Number)) {
  console.error(`Measuring ${slots} slots on ${workerCount} workers`);
  results.push(await inScope((folder) => measure(slots, folder)));
}
printMachine();
printTable(results.map(({ row }) => row));
for (const { slots, busy } of results)
  printTarget(`${slots} slots are at least ${100 * TARGET}% busy.`, busy >= TARGET);
