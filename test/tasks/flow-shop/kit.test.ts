import fc from "fast-check";
import { expect, test } from "vitest";
import { countdown, createRandom } from "../../../src/kit/index.ts";
import { openInstance } from "../../../src/problems/instance.ts";
import * as kit from "../../../tasks/flow-shop/kit/index.ts";
import { nehOrder } from "../../../tasks/flow-shop/kit/neh.ts";
import { positionalModel } from "../../../tasks/flow-shop/kit/positional.ts";
import { Selection } from "../../../tasks/flow-shop/kit/selection.ts";
import { prove } from "../../../tasks/flow-shop/programs/bound.ts";
import { runComponent } from "../stepping.ts";
import { bruteForce, dataOf, flowShop, permutations, scorer, smallShops } from "./support.ts";

const endless = { secondsLeft: () => 1e6 };

/** A shop, a window of its jobs in file order, and the best makespan that reordering the window gives. */
const windows = fc.tuple(smallShops, fc.nat(), fc.nat()).map(([files, one, other]) => {
  const data = dataOf(files);
  const jobs = [...Array(data.jobs).keys()];
  const from = one % Math.min(2, data.jobs);
  const to = data.jobs - (other % Math.min(2, data.jobs - from));
  const orders = permutations(jobs.slice(from, to)).map((part) => jobs.toSpliced(from, to - from, ...part));
  return { data, window: { order: Int32Array.from(jobs), from, to }, best: Math.min(...orders.map(scorer(files))) };
});

test("after any removals, an insertion finds the best place and its makespan", () => {
  const property = fc.property(smallShops, fc.nat(), (files, seed) => {
    const [data, score, random] = [dataOf(files), scorer(files), createRandom(seed)];
    const sequence = new kit.Sequence(data);
    const standing = () => Array.from(sequence.order.subarray(0, sequence.length));
    const out = [...Array(data.jobs).keys()];
    for (let step = 0; step < 25; step++) {
      const job = sequence.length === 0 || random.next() < 0.7 ? out.shift() : undefined;
      if (job === undefined) {
        out.push(sequence.remove(random.below(sequence.length)));
        continue;
      }
      const least = Math.min(...[...standing(), job].map((_, place) => score(standing().toSpliced(place, 0, job))));
      if (sequence.insertBest(job) !== least || score(standing()) !== least) return false;
    }
    return true;
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test("NEH keeps every job when its time runs out halfway", () => {
  const data = dataOf(flowShop.instance("seed0"));
  let readings = 41;
  const order = nehOrder(data, { secondsLeft: () => readings-- }, createRandom(1), 0);
  expect([...order.toSorted()]).toEqual([...Array(100).keys()]);
});

test("a selection keeps the least keys, and knows whether it dropped any", () => {
  const property = fc.property(fc.array(fc.nat(20), { maxLength: 40, size: "max" }), fc.nat(9), (keys, spare) => {
    const selection = new Selection(10);
    selection.clear(10 - spare);
    for (const [item, key] of keys.entries()) selection.add(item, key);
    const kept = selection.items.slice(0, selection.size).map((item) => keys[item]);
    expect(kept.sort()).toEqual(
      Int32Array.from(keys)
        .sort()
        .slice(0, 10 - spare),
    );
    expect(selection.overflowed).toBe(keys.length > 10 - spare);
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test("a beam that says it was exhaustive has the best order of its window, and a wide one always is", () => {
  const property = fc.property(windows, fc.constantFrom(1, 3, 720), ({ data, window, best }, width) => {
    const search = (limit: number) => kit.searchBeam(data, window, { width, limit, idleWeight: 1.5 }, endless);
    const { order, exhaustive } = search(best + 5);
    if (width === 720) expect(exhaustive).toBe(true);
    if (exhaustive) expect(order && kit.problem.objective(data, order)).toBe(best);
    else if (order) expect(kit.problem.objective(data, order)).toBeLessThan(best + 5);
    expect(search(best).order).toBeUndefined();
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});

test("the model of a window has its best makespan as optimum, and a feasible start", async () => {
  const property = fc.asyncProperty(windows, async ({ data, window, best }) => {
    const { mip, start, orderOf } = positionalModel(data, window);
    const solved = (await mip.solve(countdown(100))).best;
    expect(solved?.objective).toBeCloseTo(best, 4);
    expect(kit.problem.objective(data, orderOf(solved?.values ?? new Float64Array()))).toBe(best);
    for (const [variable, value] of start.entries()) mip.fix(variable, value);
    expect((await mip.solve(countdown(100))).best?.objective).toBe(kit.makespanOf(data, window.order));
  });
  await fc.assert(property, { seed: 1, numRuns: 10 });
});

test("with time enough, the bound is the optimum", async () => {
  const property = fc.asyncProperty(smallShops, async (files) => {
    const best = { order: [...Array(dataOf(files).jobs).keys()] };
    expect((await prove(openInstance(files), { best, seconds: 1000 })).value).toBe(bruteForce(files));
  });
  await fc.assert(property, { seed: 1, numRuns: 50 });
});

test.for(["beamSearch", "beamWindows"])("%s proves a small optimum, and so returns early", async (name) => {
  const files = flowShop.generator?.generate(2, { jobs: 7, machines: 6 }) ?? {};
  const start = Int32Array.from(Array(7).keys());
  expect(dataOf(files).bound).toBeLessThan(bruteForce(files));
  expect((await runComponent(kit, name, files, { seconds: 1000, start })).objective).toBe(bruteForce(files));
});
