import { describe, expect, test } from "vitest";
import { partOfRemainder } from "../../src/kit/plan.ts";
import { buildInstance } from "../../src/problems/instance.ts";
import { bundle, runProgram } from "./program.ts";

/** Runs a plan on a problem whose solution is `{ value }`, to be maximized. */
async function run(steps: string, seconds = 5, seed = 1) {
  const program = await bundle(`
    import { runPlan } from "heurevo/kit";
    const problem = {
      sense: "max",
      read: (instance) => instance.parameters,
      objective: (data, { value }) => data.scale * value,
      copy: (solution) => ({ ...solution }),
      format: (solution) => solution,
    };
    const offering = (value) => ({ run: (context) => context.offer({ value }) });
    const range = (integer) => ({ description: "", min: 1, max: 9, default: 4, integer });
    const tunable = {
      parameters: { a: range(true), b: range(true), c: range(false) },
      run: (context, parameters) => context.offer({ value: 1, ...parameters }),
    };
    await runPlan(problem, [${steps}]);
  `);
  return runProgram(program, buildInstance({ scale: 10 }, {}), seconds, seed);
}

describe("runPlan", () => {
  test("reports the best so far after each step, null before the first, and the reason for a skip", async () => {
    const { lines, exitCode } = await run(`
      { component: { run() {} }, share: 0.1 },
      { component: offering(3), share: 0.1 },
      { component: offering(9), share: 0, skipped: "it gained nothing" },
      { component: offering(2), share: 0.1 },
    `);
    expect(exitCode).toBe(0);
    expect([...new Map(lines.map((line) => [line.step, line])).values()]).toEqual([
      { step: 1, solution: null },
      { step: 2, objective: 30, solution: { value: 3 } },
      { step: 3, skipped: "it gained nothing" },
      { step: 4, objective: 30, solution: { value: 3 } },
    ]);
  });

  test("keeps its best safe from what a step does to a solution afterwards", async () => {
    const { lines } = await run(`{ share: 1, component: { async run(context) {
      const solution = { value: 5 };
      context.offer(solution);
      solution.value = 0;
      context.best().value = 0;
    } } }`);
    expect(lines.at(-1)?.solution).toEqual({ value: 5 });
  });

  test("fills in defaults and moves parameters into their ranges", async () => {
    const { lines } = await run("{ component: tunable, share: 1, parameters: { b: 2.6, c: 99 } }");
    expect(lines.at(-1)?.solution).toEqual({ value: 1, a: 4, b: 3, c: 9 });
  });

  test("refuses an unknown parameter before any step runs", async () => {
    const result = await run(`
      { component: offering(1), share: 0.5 },
      { component: tunable, share: 0.5, parameters: { d: 1 } },
    `);
    expect(result).toMatchObject({ lines: [], exitCode: 1 });
    expect(result.stderr).toContain('Step 2 has no parameter "d"; it takes a, b, c.');
  });

  test("throttles the reports of a step that improves all the time", async () => {
    const { lines } = await run(
      `{ share: 1, component: { run(context) {
        let value = 0;
        do context.offer({ value: value++ }); while (context.secondsLeft() > 0);
      } } }`,
      0.6,
    );
    expect(lines.length).toBeGreaterThanOrEqual(2);
    expect(lines.length).toBeLessThanOrEqual(32);
  });

  test("has reported a held-back improvement by the time that it is killed", async () => {
    const { lines } = await run(`{ share: 1, component: { run(context) {
      context.offer({ value: 1 });
      context.offer({ value: 2 });
      for (const end = performance.now() + 200; performance.now() < end; );
      context.secondsLeft();
      process.kill(process.pid, "SIGKILL");
    } } }`);
    expect(lines.map((line) => line.objective)).toEqual([10, 20]);
  });

  test("draws the same numbers for the same seed only", async () => {
    const step = "{ share: 1, component: { run: (context) => context.offer({ value: context.random.next() }) } }";
    const [first, again, other] = await Promise.all([7, 7, -8].map((seed) => run(step, 5, seed)));
    expect(again.lines).toEqual(first.lines);
    expect(other.lines[0].objective).not.toBe(first.lines[0].objective);
  });
});

describe("partOfRemainder", () => {
  const parts = (...steps: (number | { share: number; skipped: string })[]) => {
    const plan = steps.map((step) => (typeof step === "number" ? { share: step } : step));
    return plan.map((_, index) => Number(partOfRemainder(plan, index).toFixed(9)));
  };

  test("gives each step its share of what remains, and the last step everything", () => {
    expect(parts(0.2, 0.4, 0.1)).toEqual([0.2, 0.5, 1]);
  });

  test("scales down shares that add up to more than the budget", () => {
    expect(parts(1, 1, 2)).toEqual([0.25, 0.333333333, 1]);
  });

  test("passes on the time of skipped steps", () => {
    const skipped = { share: 0.2, skipped: "no gain" };
    const [, second, third] = parts(skipped, 0.4, 0.2, skipped);
    expect([second, third]).toEqual([0.5, 1]);
  });

  test("gives nothing to a step without a share", () => {
    expect(parts(1, 0, 0)).toEqual([1, 0, 1]);
  });
});
