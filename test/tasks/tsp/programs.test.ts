import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { generate } from "../../../tasks/tsp/generate.ts";
import { DISTANCE_RULES } from "../../../tasks/tsp/kit/metric.ts";
import { bundle, runProgram } from "../../kit/program.ts";
import { bruteForce, lengthOf, randomInstance, tsp } from "./support.ts";

const bundleFile = (file: string) => bundle(readFileSync(file, "utf8"));

test.for([...DISTANCE_RULES.map((rule) => [rule, 6] as const), ["GEO", 1] as const])(
  "the reference program finds the optimum under %s with %i nodes",
  async ([rule, n]) => {
    const files = randomInstance(rule, n);
    const { lines, exitCode } = await runProgram(await bundleFile(tsp.referenceProgram), files, 60);
    expect(exitCode).toBe(0);
    expect(lengthOf(files, lines.at(-1)?.solution)).toBe(bruteForce(files));
    expect(lines.at(-1)?.objective).toBe(bruteForce(files));
  },
);

test("the reference model has the paper's size", async () => {
  const { stderr } = await runProgram(await bundleFile(tsp.referenceProgram), tsp.instance("seed0"), 0.01);
  expect(stderr).toContain("122499 variables, 122152 constraints");
});

test.for([350, 10_000])("the shipped program reports only verified tours of %i nodes", async (n) => {
  const files = generate(0, n);
  const { lines, exitCode } = await runProgram(await bundleFile(tsp.shippedProgram), files, 1);
  expect(exitCode).toBe(0);
  const reported = lines.filter((line) => line.solution);
  const objectives = reported.map((line) => Number(line.objective));
  expect(objectives.length).toBeGreaterThan(0);
  expect(reported.map((line) => lengthOf(files, line.solution))).toEqual(objectives);
  expect(objectives).toEqual(objectives.toSorted((one, other) => other - one));
});
