import { expect, test } from "vitest";
import { withHighs } from "../../src/kit/highs.ts";
import { countdown, createRandom, Mip } from "../../src/kit/index.ts";

const ample = () => countdown(60);

function knapsack() {
  const mip = new Mip("max");
  const items = [10, 13, 7, 8].map((value) => mip.binary(value));
  mip.row(-Infinity, 10, items, [4, 6, 3, 5]);
  return mip;
}

/** Cornuéjols and Dawande's market split: solutions are easy to find, and proofs take hours. */
function marketSplit() {
  const random = createRandom(1);
  const mip = new Mip();
  const items = Array.from({ length: 60 }, () => mip.binary(0));
  for (let row = 0; row < 7; row++) {
    const weights = items.map(() => random.below(100));
    const half = Math.floor(weights.reduce((sum, weight) => sum + weight) / 2);
    mip.row(half, half, [...items, mip.continuous(1)], [...weights, 1]);
  }
  return mip;
}

test("solves a model, and again after it changes", async () => {
  const mip = knapsack();
  const first = await mip.solve(ample());
  expect(first).toMatchObject({ status: "optimal", best: { objective: 23 }, bound: 23 });
  expect(Array.from(first.best?.values ?? [], (value) => value > 0.5)).toEqual([true, true, false, false]);
  mip.row(0, 1, [0, 1]);
  expect((await mip.solve(ample())).best?.objective).toBeCloseTo(20);
  mip.fix(3, 1);
  expect((await mip.solve(ample())).best?.objective).toBeCloseTo(18);
});

test("solves relaxations as rows and variables are added", async () => {
  const mip = knapsack();
  const relaxed = await mip.solve(ample(), { relax: true });
  expect(relaxed.bound).toBeCloseTo(23.5);
  expect(relaxed.reducedCosts?.[3]).toBeCloseTo(8 - (5 * 13) / 6);
  mip.row(0, 0, [1]);
  expect((await mip.solve(ample(), { relax: true })).bound).toBeCloseTo(21.8);
  mip.continuous(1, 0, 2);
  expect((await mip.solve(ample(), { relax: true })).bound).toBeCloseTo(23.8);
});

test("takes a start as its first solution", async () => {
  const highs = { presolve: "off", mip_max_nodes: 0, mip_heuristic_run_feasibility_jump: false };
  const { best, status } = await knapsack().solve(ample(), { start: [0, 0, 1, 1], highs });
  expect([status, best?.objective]).toEqual(["stopped", 15]);
});

test("tells infeasible from unbounded", async () => {
  const impossible = knapsack();
  impossible.row(4, 4, [0, 1, 2, 3]);
  expect(await impossible.solve(ample())).toMatchObject({ status: "infeasible", incumbents: [] });
  const endless = new Mip("max");
  endless.row(1, Infinity, [endless.continuous(1)]);
  expect((await endless.solve(ample())).status).toBe("unbounded");
});

test("does not start without time", async () => {
  expect(await knapsack().solve(countdown(0))).toEqual({ status: "stopped", incumbents: [], bound: Infinity });
});

test("stops a hard model with what it has found", async () => {
  const { status, best, incumbents, bound } = await marketSplit().solve(countdown(1.5));
  expect(status).toBe("stopped");
  expect(incumbents.length).toBeGreaterThan(0);
  expect(best?.objective).toBeGreaterThan(bound);
});

test("cuts off work that ignores the time, and the solver works afterwards", async () => {
  await withHighs(countdown(0.5), () => {
    for (;;);
  });
  expect((await knapsack().solve(ample())).best?.objective).toBeCloseTo(23);
});
