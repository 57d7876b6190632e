import fc from "fast-check";
import { expect, test } from "vitest";
import { beatsBound, fitnessOf, gapOf, scoreOf, type Yardstick } from "../../src/method/fitness.ts";

const known = (value: number) => ({ value, origin: "a test" });
const bounded: Yardstick = {
  sense: "min",
  positive: true,
  reference: { bound: known(100), incumbent: known(110) },
  fallback: 1,
};

test("with a bound above 0, fitness is the paper's", () => {
  expect(fitnessOf(125, bounded)).toBeCloseTo(-0.2, 12);
  expect(fitnessOf(100, bounded)).toBe(0);
  expect(fitnessOf(80, { ...bounded, sense: "max" })).toBeCloseTo(-0.25, 12);
});

test("a strictly better objective always has a strictly higher fitness", () => {
  const whole = fc.integer({ min: -1000, max: 1000 });
  const property = fc.property(
    fc.constantFrom("min", "max"),
    fc.constantFrom("bound", "incumbent", "neither"),
    whole,
    fc.nat(500),
    fc.integer({ min: 1, max: 500 }),
    (sense, kind, anchor, distance, step) => {
      const sign = sense === "min" ? 1 : -1;
      const [better, worse] = [anchor + sign * distance, anchor + sign * (distance + step)];
      const reference = kind === "neither" ? {} : { [kind]: known(anchor) };
      const yardstick = { sense, positive: better > 0 && worse > 0, reference, fallback: anchor };
      expect(fitnessOf(better, yardstick)).toBeGreaterThan(fitnessOf(worse, yardstick));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test("the gap is signed, against the incumbent, and absent without one", () => {
  expect(gapOf(121, bounded)).toBeCloseTo(0.1);
  expect(gapOf(121, { ...bounded, sense: "max" })).toBeCloseTo(-0.1);
  expect(gapOf(121, { ...bounded, reference: {} })).toBeNull();
});

test("only a solution beyond the bound discredits it", () => {
  expect([99, 100, 101].map((objective) => beatsBound(objective, bounded))).toEqual([true, false, false]);
});

test("a step has a score once every instance has a solution, and is deactivated only if it is on all", () => {
  const measurement = (objectives: (number | null)[], skipped: number[]) => {
    const steps = objectives.map((objective, index) => ({
      step: index + 1,
      objective,
      seconds: 2 * index + 1,
      skipped: skipped.includes(index + 1) ? "idle" : null,
    }));
    const objective = objectives.at(-1) ?? 0;
    return {
      name: "a",
      objective,
      yardstick: bounded,
      execution: { verdict: "valid" as const, objective, seconds: 7, steps, message: "", log: "" },
    };
  };
  const { steps, fitness } = scoreOf([
    measurement([null, 200, 200, 125], [3]),
    measurement([400, 200, 200, 200], [3, 4]),
  ]);
  expect(steps.map((step) => [step.objective, step.skipped, step.seconds])).toEqual([
    [null, null, 1],
    [200, null, 2],
    [200, "idle", 2],
    [162.5, null, 2],
  ]);
  expect(fitness).toBeCloseTo(-0.35);
  expect(steps[3].fitness).toBe(fitness);
});
