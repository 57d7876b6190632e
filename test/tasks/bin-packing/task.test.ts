import fc from "fast-check";
import { expect, test } from "vitest";
import { countdown, createRandom } from "../../../src/kit/index.ts";
import type { InstanceFiles } from "../../../src/method/evaluation.ts";
import { openInstance } from "../../../src/problems/instance.ts";
import { martelloToth } from "../../../tasks/bin-packing/kit/bounds.ts";
import { bestFit, firstFit } from "../../../tasks/bin-packing/kit/constructions.ts";
import * as kit from "../../../tasks/bin-packing/kit/index.ts";
import { kindsOf, loadOf } from "../../../tasks/bin-packing/kit/items.ts";
import { OverloadWalk } from "../../../tasks/bin-packing/kit/search/overload-walk.ts";
import { PoolWalk } from "../../../tasks/bin-packing/kit/search/pool-walk.ts";
import { dive } from "../../../tasks/bin-packing/kit/solver/dive.ts";
import { prove } from "../../../tasks/bin-packing/programs/bound.ts";
import { formulate } from "../../../tasks/bin-packing/programs/reference.ts";
import { packingInstance } from "../../../tasks/bin-packing/tables.ts";
import tasks from "../../../tasks/bin-packing/task.ts";
import { describeSyntheticTask } from "../contract.ts";
import { runComponent } from "../stepping.ts";

const [task] = tasks;

/** Tries each item in each bin. */
function bruteForce(files: InstanceFiles): number {
  const instance = openInstance(files);
  const capacity = Number(instance.parameters.capacity);
  const fewest = ([size, ...rest]: number[], loads: number[]): number => {
    if (size === undefined) return loads.length;
    const joined = loads.flatMap((load, bin) => (load + size <= capacity ? [loads.with(bin, load + size)] : []));
    return Math.min(...[...joined, [...loads, size]].map((next) => fewest(rest, next)));
  };
  return fewest([...instance.table("items").numbers("size")], []);
}

function randomItems(n: number, capacity: number, seed: number): InstanceFiles {
  const random = createRandom(seed);
  const sizes = Array.from({ length: n }, () => Math.ceil(capacity * (0.1 + 0.6 * random.next())));
  return packingInstance(capacity, sizes);
}

const dataOf = (files: InstanceFiles) => kit.problem.read(openInstance(files));
const oneEach = (n: number): number[][] => Array.from({ length: n }, (_, item) => [item]);

describeSyntheticTask({
  task,
  kit,
  formulate,
  prove,
  digest: "a73b764ee4377205",
  modelSize: [1_001_000, 2000],
  tiny: [
    packingInstance(1, [1]),
    packingInstance(10, [5, 5, 5, 10]),
    randomItems(7, 1000, 1),
    packingInstance(10, [4, 4, 3, 3, 3, 3]),
  ],
  optimum: bruteForce,
});

const four = packingInstance(10, [6, 4, 5, 5]);

test.for([
  [[[0, 1], [2, 3], [4]], "Items are numbered 0 to 3, but the bins have 4."],
  [[[0, 1], [2, 3], [1]], "Each item is packed only once, but the bins repeat 1."],
  [[[0, 1], [2]], "Every item is packed, but the bins miss 3."],
  [
    [
      [1, 3],
      [0, 2],
    ],
    "No bin holds more than the capacity of 10, but bin 1 holds 11.",
  ],
] satisfies [number[][], string][])(
  "the verifier names what %j breaks, and the kit refuses it",
  async ([bins, message]) => {
    expect(await task.verifier(four)({ bins })).toMatchObject({ violations: [message] });
    expect(() => kit.problem.objective(dataOf(four), bins)).toThrow("offered");
  },
);

test("any assignment is feasible just if no bin is overfull, and empty bins are not counted", async () => {
  const property = fc.asyncProperty(fc.array(fc.nat(3), { minLength: 4, maxLength: 4 }), async (binOf) => {
    const bins = [0, 1, 2, 3].map((bin) => [...binOf.keys()].filter((item) => binOf[item] === bin));
    const feasible = bins.every((bin) => bin.reduce((load, item) => load + [6, 4, 5, 5][item], 0) <= 10);
    const expected = feasible ? { feasible, objective: new Set(binOf).size } : { feasible };
    expect(await task.verifier(four)({ bins })).toMatchObject(expected);
  });
  await fc.assert(property, { seed: 1 });
});

test("a folder with an item that fits no bin is refused", () => {
  expect(() => task.verifier(packingInstance(10, [3, 11]))).toThrow(
    'row 2 of the table "items" has "11" in column "size"',
  );
});

test("first fit and best fit give the loads of their textbook forms", () => {
  for (let seed = 0; seed < 20; seed++) {
    const data = dataOf(randomItems(60, 100, seed));
    for (const build of [firstFit, bestFit]) {
      const loads: number[] = [];
      for (const size of data.sizes.toSorted().reverse()) {
        const open = loads.filter((load) => load + size <= 100);
        if (open.length === 0) loads.push(size);
        else loads[loads.indexOf(build === firstFit ? open[0] : Math.max(...open))] += size;
      }
      const built = build(100, kindsOf(data)).map((bin) => loadOf(data.sizes, bin));
      expect(built.sort()).toEqual(loads.sort());
    }
  }
});

test("no bound cuts off the optimum, on a fine grid or a coarse one", async () => {
  for (let seed = 0; seed < 24; seed++) {
    const files = randomItems(8, seed % 8 === 0 ? 1e9 : 20, seed);
    const { value } = await prove(openInstance(files), { best: { bins: oneEach(8) }, seconds: 60 });
    expect(value).toBeLessThanOrEqual(bruteForce(files));
  }
});

test("each bound sees what the one before it misses", async () => {
  expect(martelloToth(dataOf(packingInstance(100, [70, 70, 70, 40, 40])))).toBe(4);
  const thirds = dataOf(packingInstance(100, [34, 34, 34, 34, 34]));
  expect([martelloToth(thirds), thirds.bound]).toEqual([2, 3]);
  const files = packingInstance(1000, [402, 400, 302, 300, 299, 297]);
  const { value } = await prove(openInstance(files), { best: { bins: oneEach(6) }, seconds: 60 });
  expect([dataOf(files).bound, value]).toEqual([2, 3]);
});

/** Ten bins, each exactly full with three items. */
const triplets = packingInstance(
  1000,
  Array.from({ length: 10 }, (_, bin) => [380 + 11 * bin, 250 + ((7 * bin) % 5)]).flatMap(([large, small]) => [
    large,
    small,
    1000 - large - small,
  ]),
);

test.for([
  { Walk: PoolWalk, setting: 0.008 },
  { Walk: OverloadWalk, setting: 0.5 },
])("$Walk.name packs triplets perfectly, through packings that are all feasible", ({ Walk, setting }) => {
  const data = dataOf(triplets);
  const walk = new Walk(data, oneEach(data.n), setting, createRandom(1));
  let cost = Infinity;
  for (let step = 0; step < 1e6 && cost > 10; step++) {
    cost = walk.step(step % 100 === 0 ? 5 : 0);
    if (cost === Infinity) continue;
    walk.remember();
    expect(kit.problem.objective(data, walk.remembered())).toBeLessThanOrEqual(cost);
  }
  expect(cost).toBe(10);
});

test("a dive packs triplets perfectly, and proves it", async () => {
  const data = dataOf(triplets);
  const { bins, bound } = await dive(data, oneEach(data.n), createRandom(1), countdown(60));
  expect([kit.problem.objective(data, bins), bound]).toEqual([10, 10]);
});

test.for(["poolSearch", "overloadAnnealing", "patternDive"])("%s stops at the bound", async (name) => {
  const files = task.generator?.generate(1, { n: 120, capacity: 150 }) ?? {};
  const { objective } = await runComponent(kit, name, files, { seconds: 1e4, start: oneEach(120) });
  expect(objective).toBe(dataOf(files).bound);
});
