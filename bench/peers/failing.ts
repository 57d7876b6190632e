/** The slot time that goes to programs that fail, when a third of them do. */
import { range } from "../../src/method/numbers.ts";
import { percent, printTable, printTarget } from "../support/report.ts";
import { lengthOf, now, sum } from "../support/spans.ts";
import { instances, MOMENTS, type Moment, workloads } from "../support/workload.ts";
import { type Contender, duringSearch } from "./contender.ts";
import { observeRuns, type Run } from "./observer.ts";

const TARGET = 0.25;
/** All is evaluated once no program has been written or has run for this long. */
const QUIET_SECONDS = 4;
const { faults, programs } = workloads.failing;

/** A framework that dropped programs, or failed sound ones, would seem to waste less than it does. */
function checkSoundOnesRan({ name }: Contender, runs: Run[]): void {
  const sound = range(programs)
    .map((index) => index + 1)
    .filter((variant) => !faults.some((fault) => fault.variant === variant));
  const fullRuns = (variant: number) => runs.filter((run) => run.full && run.variant === variant).length;
  const odd = sound.filter((variant) => fullRuns(variant) !== instances.length);
  if (odd.length > 0) console.log(`Doubtful: ${name} did not run programs ${odd.join(", ")} once on each instance.\n`);
}

function measure(contender: Contender, slots: number) {
  return duringSearch(contender, { workload: workloads.failing, slots }, async (until, model) => {
    const runs = observeRuns();
    await until(() => model.programs >= programs);
    const written = now();
    await until(() => now() > Math.max(written, ...runs.map(({ end }) => end)) + QUIET_SECONDS);
    checkSoundOnesRan(contender, runs);
    /** Mean slot seconds of a program that fails at one of these moments. */
    const waste = (moments: readonly Moment[]) => {
      const variants = faults.filter(({ moment }) => moments.includes(moment)).map(({ variant }) => variant);
      return sum(runs.filter(({ variant }) => variants.includes(variant)).map(lengthOf)) / variants.length;
    };
    return { name: contender.name, waste };
  });
}

const COLUMNS: Record<string, readonly Moment[]> = {
  "At once": ["start"],
  "At the time limit": ["limit"],
  "Only after a whole budget": ["budget"],
  "The first two": ["start", "limit"],
  "All three": MOMENTS,
};

export async function compareFailing(contenders: Contender[], slots: number): Promise<void> {
  const results = [];
  for (const contender of contenders) results.push(await measure(contender, slots));
  console.log(`Slot seconds spent on a program that fails, by when it fails, on ${slots} slots:\n`);
  printTable(
    results.map(({ name, waste }) => ({
      Framework: name,
      ...Object.fromEntries(Object.entries(COLUMNS).map(([heading, moments]) => [heading, waste(moments).toFixed(2)])),
    })),
  );
  const [ours, ...peers] = results;
  for (const { name, waste } of peers) {
    for (const heading of ["The first two", "All three"]) {
      const share = ours.waste(COLUMNS[heading]) / waste(COLUMNS[heading]);
      printTarget(
        `at most a quarter of the waste of ${name} (${heading.toLowerCase()}: ${percent(share)}).`,
        share <= TARGET,
      );
    }
  }
}
