import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { UsageError } from "../../../src/errors.ts";
import * as kit from "../../../tasks/tsp/kit/index.ts";
import { DISTANCE_RULES } from "../../../tasks/tsp/kit/metric.ts";
import { dataOf, tsp } from "./support.ts";

const names = Object.values(tsp.splits).flat();

test("splits eleven instances 5/2/4", () => {
  expect(Object.values(tsp.splits).map((split) => split.length)).toEqual([5, 2, 4]);
  expect(new Set(names).size).toBe(11);
  expect(() => tsp.instance("seed11")).toThrow(UsageError);
});

test("generates the very instances that references.json was computed for", () => {
  const hash = createHash("sha256");
  for (const name of names) hash.update(tsp.instance(name)["data/nodes.csv"]);
  expect(hash.digest("hex")).toMatchInlineSnapshot(
    `"8709967bfd2c821f09bc44eb8a16536b5646bfd65701b78a5132c0f95d733280"`,
  );
});

test("an instance has 350 nodes in the unit square, and tells nothing of its optimum", () => {
  const files = tsp.instance("seed0");
  const { parameters, ...rest } = JSON.parse(files["instance.json"]);
  expect(parameters).toEqual({ n: 350, distance_rule: "SCALED_2D" });
  expect(Object.keys(rest)).toEqual(["files"]);
  expect(dataOf(files).axes?.map((axis) => axis.every((value) => value >= 0 && value <= 1))).toEqual([true, true]);
});

test.for(names)("%s has a bound at or just below its incumbent", (name) => {
  const { bound, incumbent } = tsp.reference(name);
  const ratio = Number(bound?.value) / Number(incumbent?.value);
  expect(ratio).toBeLessThanOrEqual(1);
  expect(ratio).toBeGreaterThan(0.99);
});

test("the statement covers every distance rule", () => {
  for (const rule of DISTANCE_RULES) expect(tsp.statement).toContain(`\`${rule}\``);
});

test("the kit exports each component under its name, with defaults inside their ranges", () => {
  expect(tsp.kit?.components).toHaveLength(12);
  for (const { name, parameters } of tsp.kit?.components ?? []) {
    expect(kit).toHaveProperty([name, "name"], name);
    for (const range of Object.values(parameters)) {
      expect(range.default).toBeGreaterThanOrEqual(range.min);
      expect(range.default).toBeLessThanOrEqual(range.max);
    }
  }
});
