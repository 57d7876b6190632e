import { z } from "zod";
import { verifierOf, violation } from "../../src/problems/verifying.ts";
import { readShop, type Shop } from "./kit/shop.ts";

export const Solution = z.object({ start: z.array(z.array(z.int())) });

interface Placed {
  name: string;
  from: number;
  to: number;
}

function miscounts({ jobs, firstOfJob }: Shop, start: number[][]): string[] {
  if (start.length !== jobs)
    return [`Each of the ${jobs} jobs has a list of times, but there are ${start.length} lists.`];
  const wrong = start.flatMap((times, job) => {
    const count = firstOfJob[job + 1] - firstOfJob[job];
    return times.length === count ? [] : [`job ${job} has ${times.length} for ${count} operations`];
  });
  return violation("Each operation has one start time, but", wrong);
}

function place({ firstOfJob, duration }: Shop, start: number[][]): Placed[][] {
  return start.map((times, job) =>
    times.map((from, step) => ({ name: `job ${job} step ${step}`, from, to: from + duration[firstOfJob[job] + step] })),
  );
}

/** Where one of a sequence starts before the one before it has ended. */
function clashes(sequence: Placed[]): [earlier: Placed, later: Placed][] {
  return sequence.flatMap((later, index) =>
    index > 0 && later.from < sequence[index - 1].to ? [[sequence[index - 1], later]] : [],
  );
}

export const verifier = verifierOf({
  problem: "job-shop",
  read: readShop,
  solution: Solution,
  shape: '{"start": [[time, …], …]}',
  violations(shop, { start }) {
    const miscounted = miscounts(shop, start);
    if (miscounted.length > 0) return miscounted;
    const jobs = place(shop, start);
    const placed = jobs.flat();
    const negative = placed.filter(({ from }) => from < 0).map(({ name, from }) => `${name} starts at ${from}`);
    const early = jobs
      .flatMap(clashes)
      .map(([earlier, later]) => `${later.name} starts at ${later.from} instead of ${earlier.to} or later`);
    const overlaps = shop.onMachine.flatMap((operations, machine) => {
      const sequence = operations.map((operation) => placed[operation]);
      sequence.sort((one, other) => one.from - other.from || one.to - other.to);
      return clashes(sequence).map(([one, other]) => `${one.name} overlaps ${other.name} on machine ${machine}`);
    });
    return [
      ...violation("No operation starts before time 0, but", negative),
      ...violation("Precedence: an operation waits for the end of the one before it in its job, but", early),
      ...violation("A machine runs one operation at a time, but", overlaps),
    ];
  },
  objective: ({ duration }, { start }) =>
    start.flat().reduce((makespan, from, operation) => Math.max(makespan, from + duration[operation]), 0),
});
