import { expect, test } from "vitest";
import { anneal, cooling, countdown, createRandom, iterate, Mip, searchNeighbourhoods } from "../../src/kit/index.ts";

/** A clock that ticks once whenever it is read, so that nothing here depends on the machine's speed. */
function contextOf(ticks: number) {
  const offers: number[] = [];
  let left = ticks;
  return {
    offers,
    random: createRandom(1),
    offer: (x: number) => offers.push(x),
    secondsLeft: () => Math.max(0, left--),
  };
}

/** From 0, a hill of height 3 lies before the optimum. */
const COSTS = [5, 6, 8, 4, 1, 9];

function walkOver(context: ReturnType<typeof contextOf>) {
  let [place, kept] = [0, -1];
  return {
    step(tolerance: number) {
      const next = place + context.random.pick([-1, 1]);
      if (COSTS[next] - COSTS[place] <= tolerance) place = next;
      return COSTS[place];
    },
    remember: () => {
      kept = place;
    },
    remembered: () => kept,
  };
}

test("annealing crosses a hill that a walk without a temperature does not, and offers the best state last", () => {
  const [cold, warm] = [contextOf(2000), contextOf(2000)];
  expect(anneal(cold, walkOver(cold))).toBe(5);
  expect(anneal(warm, walkOver(warm), { temperature: cooling(3, 1) })).toBe(1);
  expect([cold.offers, warm.offers.at(-1)]).toEqual([[0], 4]);
});

test("a loss of T is accepted with the probability 1/e", () => {
  const tolerances: number[] = [];
  const walk = { step: (tolerance: number) => tolerances.push(tolerance), remember() {}, remembered: () => 0 };
  anneal(contextOf(20_000), walk, { temperature: () => 2 });
  expect(tolerances.filter((tolerance) => tolerance >= 2).length / tolerances.length).toBeCloseTo(1 / Math.E, 1);
});

test("a search stops at its floor, or after its own seconds, and offers no infeasible state", () => {
  const bounded = contextOf(1e6);
  anneal(bounded, walkOver(bounded), { temperature: () => 3, floor: 1 });
  expect(bounded.secondsLeft()).toBeGreaterThan(0.99e6);
  const brief = contextOf(1000);
  expect(anneal(brief, { ...walkOver(brief), step: () => Infinity }, { seconds: 100 })).toBe(Infinity);
  expect([brief.offers, brief.secondsLeft()]).toEqual([[], 899]);
});

test("an iterated search undoes what is worse, and keeps its start if nothing beats it", () => {
  const run = (attempts: number[]) => {
    const context = contextOf(20);
    const log: string[] = [];
    let [current, tried, kept] = [10, 10, -1];
    iterate(context, {
      cost: current,
      attempt: () => {
        tried = attempts.shift() ?? Infinity;
        return tried;
      },
      accept: () => {
        current = tried;
        log.push(`accept ${tried}`);
      },
      reject: () => log.push(`reject ${tried}`),
      remember: () => {
        kept = current;
      },
      remembered: () => kept,
    });
    return [log.slice(0, 3), context.offers.at(-1)];
  };
  expect(run([12, 7, 7])).toEqual([["reject 12", "accept 7", "accept 7"], 7]);
  expect(run([11, 12, 13])[1]).toBe(10);
});

test("neighbourhoods grow while the solver finds them easy, and the search ends when the whole is solved", async () => {
  const sizes: number[] = [];
  let chosen = 0;
  await searchNeighbourhoods(countdown(100), {
    size: 10,
    range: [5, 16],
    seconds: 50,
    open(size) {
      sizes.push(size);
      const mip = new Mip("max");
      for (let item = 0; item < size; item++) mip.binary(1);
      const apply = (values: Float64Array) => {
        chosen = values.reduce((total, value) => total + value);
      };
      return { mip, apply, whole: size === 16 };
    },
  });
  expect([sizes, chosen]).toEqual([[10, 12, 13, 15, 16], 16]);
});
