import { tmpdir } from "node:os";
import { setTimeout } from "node:timers/promises";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { type Job, openSandbox, type Sandbox, SandboxSettings } from "../../src/sandbox/index.ts";
import { hang, job, print, report } from "./knapsack.ts";

let sandbox: Sandbox;
beforeAll(async () => {
  sandbox = await openSandbox(SandboxSettings.parse({}), { trusted: true, onProgress() {} });
});
afterAll(() => sandbox.close());

const execute = async (code: string, changes?: Partial<Job>) => (await sandbox.run(job(code, changes))).execution;
const sleep = (milliseconds: number) =>
  `Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ${milliseconds});`;

describe("a valid program", () => {
  test("scores its best report, and each step shows the best so far", async () => {
    const code = [
      print('{"step":1,"solution":null}'),
      report(2, [0]),
      print('{"objective":220.0000001,"solution":{"items":[1,2]},"step":2}'),
      print('{"step":3,"skipped":"too small"}'),
      report(4, [1]),
    ];
    const { execution, solution } = await sandbox.run(job(code.join("\n"), { steps: 4 }));
    expect(solution).toEqual({ items: [1, 2] });
    expect(execution).toMatchObject({ verdict: "valid", objective: 220, message: "", log: "" });
    expect(execution.steps).toMatchObject([
      { step: 1, objective: null, skipped: null },
      { step: 2, objective: 220, skipped: null },
      { step: 3, objective: 220, skipped: "too small" },
      { step: 4, objective: 220, skipped: null },
    ]);
  });

  test("is best by the task's sense", async () => {
    expect(await execute(report(1, [0]) + report(1, [1]), { sense: "min" })).toMatchObject({ objective: 60 });
  });

  test("gets its arguments, and a closed standard input", async () => {
    const code = `console.log(process.argv.slice(2).join(" "), require("fs").readFileSync(0).length); ${report(1, [])}`;
    expect(await execute(code)).toMatchObject({ verdict: "valid", log: "INSTANCE_DIR --time-limit 30 --seed 7 0" });
  });

  test("has everything but its reports taken for log", async () => {
    const lines = ['{"note":{"step":1}}', "{'step': 1}", "step 1"];
    const code = `${lines.map(print).join("")} console.error('{"step":9}'); process.stdout.write('{"step":1,"solution":{"items":[0]}}')`;
    const { verdict, log } = await execute(code);
    expect(verdict).toBe("valid");
    expect(log.split("\n").sort()).toEqual([...lines, '{"step":9}'].sort());
  });

  test("has a long report timed when it is printed, and whole despite process.exit", async () => {
    const long = (step: number) =>
      `console.log(JSON.stringify({ step: ${step}, solution: { items: [0], padding: "é".repeat(2e6) } }));`;
    const { verdict, steps } = await execute(`${long(1)} ${sleep(1000)} ${long(2)} process.exit(0);`);
    expect(verdict).toBe("valid");
    expect(steps[1].seconds - steps[0].seconds).toBeGreaterThan(0.7);
  });
});

test("a program is not blamed when our own event loop is held up past its deadline", async () => {
  const running = execute(sleep(700) + report(1, [0]), { budget: 2 });
  await setTimeout(500);
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 3000);
  expect(await running).toMatchObject({ verdict: "valid" });
});

describe("a failing program", () => {
  test.for([
    ["compile-error", "program.ts:2:11: Unexpected", "\nconst x = ;"],
    ["crashed", "status 3", `${report(1, [0])} process.exit(3)`],
    ["crashed", "SIGSEGV", 'process.kill(process.pid, "SIGSEGV")'],
    ["no-report", "printed no report", ""],
    ["no-report", "no solution in any step", print('{"step":1,"solution":null}')],
    ["bad-report", "NaN", print('{"step":1,"objective":NaN,"solution":{"items":[0]}}')],
    ["bad-report", "finite", print('{"step":1,"objective":1e999,"solution":{"items":[0]}}')],
    ["bad-report", "whole number", report(0, [0])],
    ["bad-report", 'needs "solution"', print('{"step":1}')],
    ["bad-report", "items must list", report(1, [0.5])],
    ["bad-report", "Step 1 was reported after step 2", report(2, [0]) + report(1, [0])],
    ["infeasible", "weight 60 exceeds 50", report(1, [0, 1, 2]) + report(2, [0])],
    ["wrong-objective", "61, but it is 60", print('{"step":1,"objective":61,"solution":{"items":[0]}}')],
    ["output-limit", "a line of more than", 'for (;;) process.stdout.write("x".repeat(1e6))'],
    ["output-limit", "reports", `for (;;) ${print('{"step":1,"solution":null}\n'.repeat(100))}`],
  ])("gets %s: %s", async ([verdict, message, code]) => {
    expect(await sandbox.run(job(code))).toMatchObject({
      execution: { verdict, objective: null, message: expect.stringContaining(message) },
      solution: null,
    });
  });

  test("is held to the plan's steps", async () => {
    expect(await execute(report(1, [0]) + report(3, [0]), { steps: 3 })).toMatchObject({
      verdict: "bad-report",
      message: expect.stringContaining("no report for step 2"),
    });
    expect(await execute(report(1, [0]) + report(2, [0]), { steps: 1 })).toMatchObject({
      verdict: "bad-report",
      message: expect.stringContaining("no such step"),
    });
  });

  test("cannot bring us down through the verifier", async () => {
    const verify = () => {
      throw new TypeError("not iterable");
    };
    expect(await execute(report(1, [0]), { verify })).toMatchObject({ verdict: "bad-report" });
  });

  test("has its own line numbers in the log, and no temporary path", async () => {
    const code = "type A = {\n  a: 1;\n};\n\nfunction fail(): A {\n  throw new RangeError('boom');\n}\n\nfail();";
    const { message, log } = await execute(code);
    expect(message).toBe("The program exited with status 1: RangeError: boom");
    expect(log).toMatch(/^program\.ts:6\n/);
    expect(log).toContain("at fail (program.ts:6:9)");
    expect(log).toContain("at program.ts:9:1");
    expect(log).not.toContain(tmpdir());
    expect(log).not.toContain("node:internal");
  });

  test("leaves only the clipped end of a long log", async () => {
    const code = `for (let i = 0; i < 2000; i++) console.error(i, "x".repeat(5000)); console.error("last"); process.exit(1)`;
    const { log } = await execute(code);
    expect(log.length).toBeLessThan(4100);
    expect(log).toMatch(/^\[\d+ earlier lines left out\]\n.*\n1999 x+… \[clipped\]\nlast$/s);
  });
});

describe.concurrent("the deadline", () => {
  const budget = 2;

  test("reject: a program that outlives its grace fails, whatever it reported", async () => {
    const execution = await execute(report(1, [0]) + sleep(60_000), { budget });
    expect(execution).toMatchObject({ verdict: "timeout", objective: null, steps: [{ step: 1, objective: 60 }] });
    expect(execution.seconds).toBeGreaterThan(2.5);
  });

  test.for([
    ["is stopped in mid-line", `process.stdout.write('{"step":2,"sol'); ${sleep(60_000)}`, "stopped at 2.00 s"],
    ["crashes", "process.exit(1)", "status 1"],
    ["goes infeasible", report(2, [0, 1, 2]), "infeasible"],
  ])("keep-best: the best report counts if the program then %s", async ([, rest, message]) => {
    expect(await sandbox.run(job(report(1, [0]) + rest, { budget, deadline: "keep-best" }))).toMatchObject({
      execution: { verdict: "valid", objective: 60, message: expect.stringContaining(message) },
      solution: { items: [0] },
    });
  });

  test("keep-best: without a solution there is nothing to keep", async () => {
    expect(await execute(hang, { budget: 0.1, deadline: "keep-best" })).toMatchObject({ verdict: "timeout" });
  });

  test.for([
    ["timeout", sleep(60_000)],
    ["timeout", report(1, [0])],
    ["infeasible", report(1, [0, 1, 2]) + sleep(60_000)],
    ["crashed", "throw new Error()"],
    ["valid", report(1, [0]) + report(2, [0])],
  ])("screen: only slowness is forgiven (%s, case %#)", async ([verdict, code]) => {
    expect(await execute(code, { budget, steps: 2, deadline: "screen" })).toMatchObject({ verdict });
  });
});
