import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import * as kit from "../../../tasks/tsp/kit/index.ts";
import { DISTANCE_RULES } from "../../../tasks/tsp/kit/metric.ts";
import { prove } from "../../../tasks/tsp/programs/bound.ts";
import { formulate } from "../../../tasks/tsp/programs/reference.ts";
import { bundle, runProgram } from "../../kit/program.ts";
import { describeSyntheticTask } from "../contract.ts";
import { bruteForce, dataOf, lengthOf, randomInstance, tsp } from "./support.ts";

describeSyntheticTask({
  task: tsp,
  kit,
  formulate,
  prove,
  digest: "37dfddbb7863f469",
  modelSize: [122_499, 122_152],
  tiny: [
    randomInstance("GEO", 1),
    randomInstance("EUC_2D", 2),
    randomInstance("ATT", 3),
    randomInstance("EXPLICIT", 4),
    randomInstance("MAN_3D", 7),
  ],
  optimum: bruteForce,
});

test("an instance has 350 nodes in the unit square, and tells nothing of its optimum", () => {
  const files = tsp.instance("seed0");
  const { parameters, ...rest } = JSON.parse(files["instance.json"]);
  expect(parameters).toEqual({ n: 350, distance_rule: "SCALED_2D" });
  expect(Object.keys(rest)).toEqual(["files"]);
  expect(dataOf(files).axes?.map((axis) => axis.every((value) => value >= 0 && value <= 1))).toEqual([true, true]);
});

test("the statement covers every distance rule", () => {
  for (const rule of DISTANCE_RULES) expect(tsp.statement).toContain(`\`${rule}\``);
});

test("the reference program runs as a program, and reports the optimum", async () => {
  const files = randomInstance("EUC_2D", 6);
  const program = await bundle(readFileSync(tsp.referenceProgram, "utf8"));
  const { lines, exitCode, stderr } = await runProgram(program, files, 60);
  expect(exitCode).toBe(0);
  expect(stderr).toContain("35 variables, 32 constraints");
  expect(lengthOf(files, lines.at(-1)?.solution)).toBe(bruteForce(files));
});
