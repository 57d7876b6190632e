/** Programs an hour, when every program is sound. */
import { percent, printTable, printTarget } from "../support/report.ts";
import { CALL_SECONDS } from "../support/scripted-model.ts";
import { busyShare, now, runsAnHour } from "../support/spans.ts";
import { BUDGET_SECONDS, instances, workloads } from "../support/workload.ts";
import { type Contender, duringSearch } from "./contender.ts";
import { observeRuns } from "./observer.ts";

const PROGRAM_SECONDS = BUDGET_SECONDS * instances.length;
/** Whole cycles of a worker that asks and evaluates in turn, so that no phase of them counts more than another. */
const WINDOW_SECONDS = 2 * (CALL_SECONDS + PROGRAM_SECONDS);

function measure(contender: Contender, slots: number) {
  return duringSearch(contender, { workload: workloads.sound, slots }, async (until, model) => {
    const launch = now();
    const runs = observeRuns();
    // Warm-up is over when, besides the seed, there has been a program for each slot.
    await until(() => new Set(runs.map(({ variant }) => variant)).size > slots);
    const window = { start: now(), end: now() + WINDOW_SECONDS };
    await until(() => now() > window.end + BUDGET_SECONDS);
    const fullRuns = runs.filter(({ full }) => full);
    const rate = runsAnHour(fullRuns, window) / instances.length;
    const row = {
      Framework: contender.name,
      "Programs an hour": Math.round(rate),
      "Slots busy": percent(busyShare(runs, window, slots)),
      "Warm-up, s": Math.round(window.start - launch),
      "Model calls a program": (model.calls / model.programs).toFixed(1),
    };
    return { name: contender.name, rate, row };
  });
}

export async function compareSound(contenders: Contender[], slots: number): Promise<void> {
  const results = [];
  for (const contender of contenders) results.push(await measure(contender, slots));
  console.log(`Sound programs on ${slots} slots, which allow ${(3600 * slots) / PROGRAM_SECONDS} an hour:\n`);
  printTable(results.map(({ row }) => row));
  const [ours, ...peers] = results;
  for (const { name, rate } of peers) {
    printTarget(`at least the rate of ${name} (${percent(ours.rate / rate)} of it).`, ours.rate >= rate);
  }
}
