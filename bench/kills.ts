/**
 * Kills the coordinator of small runs fifty times, at random points of every phase, and checks that nothing is lost.
 * The runs are answered by a scripted server.
 *
 *     npm run build && npx tsx bench/kills.ts [SEED]
 */
import { createRandom } from "../src/kit/random.ts";
import { range } from "../src/method/numbers.ts";
import { drawKills, PHASES, runBroken, runUnbroken } from "../test/faults/kills.ts";
import { Lab } from "../test/support/lab.ts";

const RUNS = 5;
const seed = process.argv[2] ?? "0";
const random = createRandom(seed);
const lab = new Lab();

try {
  const unbroken = await runUnbroken(lab);
  const windows = unbroken.windows.toSorted((a, b) => a - b);
  console.log(`Seed ${seed}. The unbroken run has ${unbroken.steps.length} calls and evaluations.`);
  console.log(`From an answer to its commit: median ${windows[windows.length >> 1]} ms, at most ${windows.at(-1)} ms.`);

  const rows = [];
  for (const run of range(RUNS)) {
    const kills = drawKills(unbroken, [...PHASES, "any"], random);
    const redone = await runBroken(lab, unbroken, `run-${run}`, kills);
    const answered = redone.filter(({ answeredAt }) => answeredAt !== undefined).length;
    rows.push({ kills: kills.length, "redone, answered": answered, "redone, unanswered": redone.length - answered });
    console.log(`Run ${run} has the unbroken run's history, and repeated nothing that was journalled.`);
  }
  console.table(rows);
} finally {
  await lab.close();
}
