/** What a family must do whose instances are imported from MIPLIB-NL. */
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { countdown, createRandom, type Formulation, type Instance } from "../../src/kit/index.ts";
import { type InstanceFiles, signOf } from "../../src/method/evaluation.ts";
import { buildInstance, openInstance, readInstanceFolder } from "../../src/problems/instance.ts";
import type { MiplibRecipe, Traits } from "../../src/problems/task.ts";
import { bundle, runProgram } from "../kit/program.ts";
import { sharedPath } from "../support/shared.ts";
import { type Kit, objectiveOf, runComponent } from "./stepping.ts";

/** Each table is its header and then its rows. */
export type Tables = Record<string, (string | number)[][]>;

export function instanceOf(parameters: Record<string, number | string>, tables: Tables): InstanceFiles {
  const contents = Object.entries(tables).map(([name, [columns, ...rows]]) => [
    name,
    { description: "", columns: columns.map(String), rows },
  ]);
  return buildInstance(parameters, Object.fromEntries(contents));
}

interface Contract {
  traits: Traits;
  miplibNl: MiplibRecipe;
  kit: Kit;
  formulate(instance: Instance): Formulation;
  /** Of the base instance, as in the paper. */
  modelSize: [variables: number, constraints: number];
  tiny: InstanceFiles[];
  /** Every solution that could be optimal, feasible or not. */
  candidates(files: InstanceFiles): unknown[];
}

export function testImportedFamily({ traits, miplibNl, kit, formulate, modelSize, tiny, candidates }: Contract): void {
  const components = traits.kit?.components ?? [];
  const sign = signOf(traits.sense);
  const optimumOf = async (files: InstanceFiles): Promise<number> => {
    const verify = traits.verifier(files);
    const checks = await Promise.all(candidates(files).map(verify));
    return sign * Math.min(...checks.map((check) => (check.feasible ? sign * check.objective : Infinity)));
  };

  test("on tiny instances, the model's optimum is the best that the verifier accepts", async () => {
    for (const files of tiny) {
      const { mip, solutionOf } = formulate(openInstance(files));
      const { best } = await mip.solve(countdown(100));
      const optimum = await optimumOf(files);
      expect(best?.objective).toBeCloseTo(optimum, 4);
      expect(await objectiveOf(traits, files, solutionOf(best?.values ?? new Float64Array()))).toBeCloseTo(optimum, 6);
    }
  });

  test.for(components)(
    "$name gives what the verifier accepts, with no time and at both ends of its ranges",
    async ({ name, kind }) => {
      const seconds = kind === "solver" ? 0.05 : 0.005;
      for (const files of tiny) {
        for (const trial of [{ seconds: 0 }, { seconds, setting: "min" }, { seconds, setting: "max" }] as const) {
          const { solution, objective } = await runComponent(kit, name, files, trial);
          expect(await objectiveOf(traits, files, solution)).toBeCloseTo(objective, 9);
        }
      }
    },
  );

  test("the solver's neighbourhoods end at the optimum once they are the whole instance", async () => {
    const [{ name }] = components.filter(({ kind, parameters }) => kind === "solver" && parameters.size);
    for (const files of tiny) {
      const { objective } = await runComponent(kit, name, files, { seconds: 60, setting: "max" });
      expect(objective).toBeCloseTo(await optimumOf(files), 5);
    }
  });

  test("the verifier answers junk with violations, and never throws", async () => {
    const files = tiny[tiny.length - 1];
    const [verify, optimum, [sound]] = [traits.verifier(files), await optimumOf(files), candidates(files)];
    const junk = fc.oneof(fc.anything(), fc.array(fc.integer()), fc.array(fc.array(fc.integer({ min: -1, max: 3 }))));
    const key = fc.constantFrom(...Object.keys(sound as object));
    const property = fc.asyncProperty(junk, key, fc.boolean(), async (value, field, nested) => {
      const check = await verify(nested ? { ...(sound as object), [field]: value } : value);
      return check.feasible ? sign * check.objective >= sign * optimum : check.violations.length > 0;
    });
    await fc.assert(property, { seed: 1, numRuns: 100 });
  });

  test("draws a solution", async () => {
    for (const files of tiny) {
      const { solution } = await runComponent(kit, components[0].name, files, { seconds: 0.01 });
      expect(traits.picture?.(files, solution)).toMatch(/^<svg (?!.*(NaN|undefined|Infinity)).*<\/svg>$/s);
    }
  });

  test("a perturbation follows from its stream alone, and is an instance", () => {
    const base = tiny[tiny.length - 1];
    const [one, again, other] = [1, 1, 2].map((seed) => miplibNl.perturb(base, createRandom(seed)));
    expect(again).toEqual(one);
    expect(other).not.toEqual(one);
    expect(one["instance.json"]).toBe(base["instance.json"]);
    expect(() => traits.verifier(one)).not.toThrow();
  });

  test("on the base instance, the model has the paper's size and the shipped program's reports verify", async (context) => {
    const files = readInstanceFolder(sharedPath(context, "miplib-nl", miplibNl.problems[0]));
    const { mip } = formulate(openInstance(files));
    expect([mip.variableCount, mip.rowCount]).toEqual(modelSize);

    const program = await bundle(readFileSync(String(traits.shippedProgram), "utf8"));
    const { lines, exitCode } = await runProgram(program, files, 1.5);
    expect(exitCode).toBe(0);
    const last = lines[lines.length - 1];
    expect(await objectiveOf(traits, files, last.solution)).toBeCloseTo(Number(last.objective), 8);
  });
}
