import fc from "fast-check";
import { expect, test } from "vitest";
import { countdown, createRandom } from "../../../src/kit/index.ts";
import { dispatchByWork, mirroredEnds, mirrorOf } from "../../../tasks/job-shop/kit/dispatch.ts";
import { between, Elite } from "../../../tasks/job-shop/kit/elite.ts";
import { Graph } from "../../../tasks/job-shop/kit/graph.ts";
import * as kit from "../../../tasks/job-shop/kit/index.ts";
import { BlockMoves } from "../../../tasks/job-shop/kit/moves.ts";
import { openWindow } from "../../../tasks/job-shop/kit/window.ts";
import { runComponent } from "../stepping.ts";
import { awkwardShops, bruteForce, dataOf, jobShop, shopOf } from "./support.ts";

const square = jobShop.generator?.generate(1, { jobs: 6, machines: 6 }) ?? {};

function score(data: kit.JobShopData, start: Int32Array): number {
  return kit.problem.objective(data, kit.scheduleOf(data, start));
}

/** One job after another. */
function serial(data: kit.JobShopData): Int32Array {
  return kit.earliestStarts(
    data,
    data.job.map((_, operation) => operation),
  );
}

test("no move closes a cycle or leaves a stale head or tail, even with durations of 0 and returns to a machine", () => {
  let made = 0;
  const property = fc.property(awkwardShops(7, 6), (files) => {
    const data = dataOf(files);
    const random = createRandom(1);
    const graph = new Graph(data, serial(data));
    const moves = new BlockMoves(graph);
    for (let step = 0; step < 30; step++, made++) {
      moves.list(random);
      if (moves.count === 0) break;
      const move = random.below(moves.count);
      graph.move(moves.direction(move), moves.moved[move], moves.target[move]);
      if (score(data, graph.starts()) !== graph.makespan) return false;
      for (const { head, jobBefore, machineBefore } of [graph.forward, graph.backward]) {
        const isSound = (time: number, at: number) =>
          head[at] === time + Math.max(head[jobBefore[at]], head[machineBefore[at]]);
        if (!data.duration.every(isSound)) return false;
      }
    }
    return true;
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
  expect(made).toBeGreaterThan(1000);
});

test("the estimate of a swap is the longest path through the two operations", () => {
  const data = dataOf(square);
  const graph = new Graph(data, serial(data));
  const moves = new BlockMoves(graph);
  const random = createRandom(1);
  let swaps = 0;
  for (let step = 0; step < 100; step++) {
    moves.list(random);
    const move = random.below(moves.count);
    const [direction, moved, target] = [moves.direction(move), moves.moved[move], moves.target[move]];
    const isSwap = direction.machineAfter[moved] === target;
    const estimate = moves.estimate(move, 2 ** 30);
    graph.move(direction, moved, target);
    if (!isSwap) continue;
    swaps++;
    const through = [moved, target].map((at) => direction.head[at] + direction.tail[at] - data.duration[at]);
    expect(estimate).toBe(Math.max(...through));
  }
  expect(swaps).toBeGreaterThan(20);
});

test("dispatching is feasible in both directions of time, and the bound lies below the optimum", () => {
  const property = fc.property(awkwardShops(3, 3), fc.constantFrom(0, 0.5, 1), (files, delay) => {
    const data = dataOf(files);
    const mirror = mirrorOf(data);
    const backwards = dispatchByWork(mirror, createRandom(1), 0.5, delay);
    const makespan = kit.makespanOf(mirror, backwards);
    expect(
      score(
        data,
        mirroredEnds(mirror, backwards).map((end) => makespan - end),
      ),
    ).toBe(makespan);
    expect(data.bound).toBeLessThanOrEqual(bruteForce(files));
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test("the bound sees that two urgent operations arrive together", () => {
  // Machine 0 has 7 units of work, and no job is longer than 12.
  expect(dataOf(shopOf(5, [0, 1], [1, 4, 0, 3, 2, 5], [3, 4, 0, 3, 4, 5])).bound).toBe(15);
});

test("tabu search and a window over everything reach the same optimum", async () => {
  const data = dataOf(square);
  const search = new kit.TabuSearch(data, serial(data), createRandom(1), 5);
  while (search.idleSteps < 3000) search.step();
  const graph = new Graph(data, dispatchByWork(data, createRandom(1), 0, 0));
  const { mip, start, apply, whole } = openWindow(graph, 36, createRandom(1), () => {});
  const { status, best } = await mip.solve(countdown(100), { start });
  apply(best?.values ?? new Float64Array());
  expect([whole, status, score(data, graph.starts())]).toEqual([true, "optimal", score(data, search.best)]);
});

test("partial windows keep a schedule feasible, and shorten a poor one", async () => {
  const data = dataOf(square);
  const graph = new Graph(data, serial(data));
  const random = createRandom(1);
  for (let round = 0; round < 5; round++) {
    const { mip, start, apply } = openWindow(graph, 12, random, () => {});
    const { best } = await mip.solve(countdown(100), { start });
    apply(best?.values ?? new Float64Array());
    expect(score(data, graph.starts())).toBeGreaterThanOrEqual(Math.round(Number(best?.objective)));
  }
  expect(graph.makespan).toBeLessThan(score(data, serial(data)));
});

test.for(["blockDescent", "forwardBackward"])("%s shortens a poor schedule", async (name) => {
  const data = dataOf(square);
  const start = kit.scheduleOf(data, serial(data));
  const { objective } = await runComponent(kit, name, square, { seconds: 100, start });
  expect(objective).toBeLessThan(score(data, start.start));
});

test("a schedule between two keeps every order that they share", () => {
  const data = dataOf(square);
  const [from, to] = [1, 2].map((seed) => dispatchByWork(data, createRandom(seed), 1, 0.5));
  const middle = kit.earliestStarts(data, kit.orderOf(data, between(from, to, 0.5)));
  const pairs = data.onMachine.flatMap((operations) => operations.flatMap((a) => operations.map((b) => [a, b])));
  expect(pairs.filter(([a, b]) => from[a] < from[b] && to[a] < to[b] && middle[a] > middle[b])).toEqual([]);
  expect([from, to]).not.toContainEqual(middle);
});

test("the elite drops a twin before it drops its worst member", () => {
  const data = dataOf(square);
  const [good, poor] = [dispatchByWork(data, createRandom(1), 0, 0), serial(data)];
  const elite = new Elite(data);
  for (const start of [good, poor, good]) elite.add(start);
  elite.dropOne(0);
  expect(elite.members.map(({ start }) => start)).toEqual([good, poor]);
  elite.dropOne(0);
  expect(elite.members.map(({ start }) => start)).toEqual([good]);
});
