/** What a program costs when the model answers at once and programs do not sleep. */
import { machineCpuSeconds } from "../support/cpu.ts";
import { printTable } from "../support/report.ts";
import { now } from "../support/spans.ts";
import { workloads } from "../support/workload.ts";
import { type Contender, duringSearch } from "./contender.ts";

/** Enough to keep a small machine busy, and few enough that programs in flight hardly blur the count. */
const SLOTS = 4;
const WARM_UP_PROGRAMS = 25;
/** The same for all, since a framework's cost may grow with its archive. */
const MEASURED_PROGRAMS = 60;

function measure(contender: Contender) {
  return duringSearch(contender, { workload: workloads.instant, slots: SLOTS }, async (until, model) => {
    async function readAt(programs: number) {
      await until(() => model.programs >= programs);
      return { programs: model.programs, wall: now(), cpu: machineCpuSeconds() };
    }
    const first = await readAt(WARM_UP_PROGRAMS);
    const last = await readAt(WARM_UP_PROGRAMS + MEASURED_PROGRAMS);
    const each = (seconds: number) => Math.round((1000 * seconds) / (last.programs - first.programs));
    return {
      Framework: contender.name,
      "Processor time, ms": each(last.cpu - first.cpu),
      "Wall time, ms": each(last.wall - first.wall),
    };
  });
}

export async function compareOverhead(contenders: Contender[]): Promise<void> {
  const rows = [];
  for (const contender of contenders) rows.push(await measure(contender));
  console.log(`The cost of a program with an instant model and instant programs, on ${SLOTS} slots:\n`);
  printTable(rows);
}
