/** What every generated task must do. Each family's tests call this, and add what is their own. */
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { UsageError } from "../../src/errors.ts";
import { countdown, type Formulation, type Instance } from "../../src/kit/index.ts";
import { type InstanceFiles, signOf } from "../../src/method/evaluation.ts";
import type { Prover } from "../../src/problems/family.ts";
import { openInstance } from "../../src/problems/instance.ts";
import type { Task } from "../../src/problems/task.ts";
import { bundle, runProgram } from "../kit/program.ts";
import { type Kit, objectiveOf, runComponent } from "./stepping.ts";

interface Contract {
  task: Task;
  kit: Kit;
  formulate(instance: Instance): Formulation;
  prove: Prover;
  /** Of all eleven instances. When it changes, references.json is out of date. */
  digest: string;
  /** Of seed0. */
  modelSize: [variables: number, constraints: number];
  /** Small enough for `optimum`, and with the edge cases among them: one item, ties, zeros. */
  tiny: InstanceFiles[];
  /** By enumeration, sharing no code with the task. */
  optimum(files: InstanceFiles): number;
}

/** The solution with each of its numbers in turn, and a way to put something else there. */
function placesIn(value: unknown, replace = (other: unknown) => other): ((other: unknown) => unknown)[] {
  if (typeof value !== "object" || value === null) return [replace];
  return Object.entries(value).flatMap(([key, item]) =>
    placesIn(item, (other) => replace(Object.assign(structuredClone(value), { [key]: other }))),
  );
}

export function describeSyntheticTask({ task, kit, formulate, prove, digest, modelSize, tiny, optimum }: Contract) {
  const names = Object.values(task.splits).flat();
  const components = task.kit?.components ?? [];
  const sign = signOf(task.sense);
  const anySolution = async (files: InstanceFiles) =>
    (await runComponent(kit, components[0].name, files, { seconds: 0 })).solution;

  describe(task.name, () => {
    test("generates the very instances that its references were computed for, split 5/2/4", () => {
      expect(Object.values(task.splits).map((split) => split.length)).toEqual([5, 2, 4]);
      expect(() => task.instance("seed11")).toThrow(UsageError);
      const hash = createHash("sha256");
      for (const name of names) {
        const files = task.instance(name);
        const { parameters, files: tables } = JSON.parse(files["instance.json"]);
        hash.update(JSON.stringify(parameters));
        for (const { path } of Object.values<{ path: string }>(tables)) hash.update(files[path]);
      }
      expect(hash.digest("hex").slice(0, 16)).toBe(digest);
    });

    test("has a bound and an incumbent for each instance, in the right order", () => {
      for (const name of names) {
        const { bound, incumbent } = task.reference(name);
        expect(sign * Number(bound?.value), name).toBeLessThanOrEqual(sign * Number(incumbent?.value));
      }
    });

    test("has a reference model of the stated size", () => {
      const { mip } = formulate(openInstance(task.instance("seed0")));
      expect([mip.variableCount, mip.rowCount]).toEqual(modelSize);
    });

    test("on tiny instances, the model and the verifier agree on the optimum, which the bound does not cut off", async () => {
      for (const files of tiny) {
        const { mip, solutionOf } = formulate(openInstance(files));
        const { status, best } = await mip.solve(countdown(100));
        expect(status).toBe("optimal");
        expect(best?.objective).toBeCloseTo(optimum(files), 4);
        const solution = solutionOf(best?.values ?? new Float64Array());
        expect(await objectiveOf(task, files, solution)).toBeCloseTo(optimum(files), 9);
        const bound = await prove(openInstance(files), { best: await anySolution(files), seconds: 1 });
        expect(sign * bound.value).toBeLessThanOrEqual(sign * optimum(files) + 1e-9);
      }
    });

    test("exports each component under its name, with defaults inside their ranges", () => {
      expect(components.map(({ kind }) => kind)).toEqual(expect.arrayContaining(["construct", "search", "solver"]));
      for (const { name, parameters } of components) {
        expect(kit).toHaveProperty([name, "name"], name);
        for (const range of Object.values(parameters)) {
          expect(range.default).toBeGreaterThanOrEqual(range.min);
          expect(range.default).toBeLessThanOrEqual(range.max);
        }
      }
    });

    test.for(components)(
      "$name gives what the verifier accepts, at both ends of its ranges",
      async ({ name, kind }) => {
        const seconds = kind === "solver" ? 0.05 : 0.005;
        const trials = [
          ...tiny.flatMap((files) => [
            { files, seconds, setting: "min" as const },
            { files, seconds, setting: "max" as const },
          ]),
          { files: task.instance("seed0"), seconds: 0 },
        ];
        for (const { files, ...trial } of trials) {
          const { solution, objective } = await runComponent(kit, name, files, trial);
          expect(await objectiveOf(task, files, solution)).toBeCloseTo(objective, 9);
        }
      },
    );

    test("the verifier takes nothing but numbers for numbers, and never throws", async () => {
      const files = tiny[tiny.length - 1];
      const verify = task.verifier(files);
      const solution = await anySolution(files);
      const places = placesIn(solution);
      expect(places.length).toBeGreaterThan(0);
      for (const replace of places) {
        for (const flaw of [Number.NaN, Infinity, null, "1", 0.5, true, {}, -1]) {
          expect(await verify(replace(flaw))).toMatchObject({ feasible: false, violations: expect.any(Array) });
        }
      }
      const [key] = Object.keys(solution as object);
      const junk = fc.oneof(fc.anything(), fc.array(fc.integer()), fc.array(fc.array(fc.integer())));
      const property = fc.asyncProperty(junk, fc.boolean(), async (value, nested) => {
        const check = await verify(nested ? { [key]: value } : value);
        return check.feasible ? sign * check.objective >= sign * optimum(files) : check.violations.length > 0;
      });
      await fc.assert(property, { seed: 1, numRuns: 100 });
    });

    test("draws a solution", async () => {
      for (const files of [tiny[0], task.instance("seed0")]) {
        const picture = task.picture?.(files, await anySolution(files));
        expect(picture).toMatch(/^<svg .*<\/svg>$/s);
        expect(picture).not.toMatch(/NaN|undefined|Infinity/);
      }
    });

    test("the shipped program reports verified solutions that only get better", async () => {
      const files = task.instance("seed7");
      const { lines, exitCode } = await runProgram(await bundle(readFileSync(task.shippedProgram, "utf8")), files, 0.5);
      expect(exitCode).toBe(0);
      const reported = lines.filter((line) => line.solution);
      expect(reported.length).toBeGreaterThan(0);
      for (const { solution, objective } of reported) {
        expect(await objectiveOf(task, files, solution)).toBeCloseTo(Number(objective), 9);
      }
      const costs = reported.map((line) => sign * Number(line.objective));
      expect(costs).toEqual(costs.toSorted((one, other) => other - one));
    });
  });
}
