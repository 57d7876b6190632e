/** What the families of drawings and of timetables must both do. They have no instances of their own. */
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { countdown, type Formulation, type Instance } from "../../src/kit/index.ts";
import type { InstanceFiles } from "../../src/method/evaluation.ts";
import { openInstance } from "../../src/problems/instance.ts";
import type { Traits } from "../../src/problems/task.ts";
import { bundle, runProgram } from "../kit/program.ts";
import { type Kit, objectiveOf, runComponent } from "./stepping.ts";

interface Contract {
  traits: Traits;
  kit: Kit;
  formulate(instance: Instance): Formulation;
  /** Feasible, with the edge cases among them. */
  tiny: InstanceFiles[];
  /** Every solution of the right shape that is worth trying, feasible or not. */
  candidates(files: InstanceFiles): unknown[];
  /** Too large to enumerate. */
  medium: InstanceFiles;
  /** Its tables pass, but it has no solution. */
  impossible: InstanceFiles;
}

export function describeFamily({ traits, kit, formulate, tiny, candidates, medium, impossible }: Contract): void {
  const components = traits.kit?.components ?? [];
  const optimum = async (files: InstanceFiles): Promise<number> => {
    const checks = await Promise.all(candidates(files).map(traits.verifier(files)));
    return Math.min(...checks.map((check) => (check.feasible ? check.objective : Infinity)));
  };

  test("the model's optimum is the verifier's, by enumeration", async () => {
    for (const files of tiny) {
      const { mip, solutionOf } = formulate(openInstance(files));
      const { best } = await mip.solve(countdown(100));
      const expected = await optimum(files);
      expect(best?.objective).toBeCloseTo(expected, 4);
      expect(await objectiveOf(traits, files, solutionOf(best?.values ?? new Float64Array()))).toBe(expected);
    }
  });

  test("an instance without a solution gets none from the model or a construction", async () => {
    expect((await formulate(openInstance(impossible)).mip.solve(countdown(100))).status).toBe("infeasible");
    const [{ name }] = components.filter(({ kind }) => kind === "construct");
    await expect(runComponent(kit, name, impossible, { seconds: 0 })).rejects.toThrow("offered nothing");
  });

  test.for(components)("$name gives what the verifier accepts, at both ends of its ranges", async (facts) => {
    for (const range of Object.values(facts.parameters)) {
      expect(range.default).toBeGreaterThanOrEqual(range.min);
      expect(range.default).toBeLessThanOrEqual(range.max);
    }
    const seconds = facts.kind === "solver" ? 0.04 : 0.004;
    const trials = [
      ...tiny.map((files, index) => ({ files, seconds, setting: index % 2 ? ("min" as const) : ("max" as const) })),
      { files: medium, seconds: 0 },
      { files: medium, seconds },
    ];
    for (const { files, ...trial } of trials) {
      const { solution, objective } = await runComponent(kit, facts.name, files, trial);
      expect(await objectiveOf(traits, files, solution)).toBe(objective);
    }
  });

  test("the verifier answers junk with a sentence", async () => {
    const [key] = Object.keys(candidates(tiny[0])[0] as object);
    const verify = traits.verifier(medium);
    const junk = fc.oneof(fc.anything(), fc.array(fc.array(fc.oneof(fc.integer(), fc.double(), fc.string()))));
    const property = fc.asyncProperty(junk, async (value) => {
      expect(await verify({ [key]: value })).toMatchObject({ violations: [expect.stringMatching(/\.$/)] });
    });
    await fc.assert(property, { seed: 1, numRuns: 100 });
  });

  test("the shipped program reports verified solutions, which can be drawn", async () => {
    const program = await bundle(readFileSync(String(traits.shippedProgram), "utf8"));
    const { lines, exitCode } = await runProgram(program, medium, 0.4);
    expect(exitCode).toBe(0);
    expect(lines.at(-1)?.step).toBe(4);
    for (const { solution, objective } of lines) expect(await objectiveOf(traits, medium, solution)).toBe(objective);
    const smallest = await runComponent(kit, components[0].name, tiny[0], { seconds: 0 });
    for (const picture of [traits.picture?.(medium, lines[0].solution), traits.picture?.(tiny[0], smallest.solution)]) {
      expect(picture).toMatch(/^<svg .*<\/svg>$/s);
      expect(picture).not.toMatch(/NaN|undefined|Infinity/);
    }
  });
}

/** Every way to take one item of each list. */
export function product<Item>(lists: Item[][]): Item[][] {
  return lists.reduce<Item[][]>((heads, list) => heads.flatMap((head) => list.map((item) => [...head, item])), [[]]);
}

/** An instance from tables that are written as lines, the header first. */
export function instanceOf(parameters: object, tables: Record<string, string[]>): InstanceFiles {
  const files = Object.fromEntries(Object.keys(tables).map((name) => [name, { path: `data/${name}.csv` }]));
  const texts = Object.entries(tables).map(([name, lines]) => [`data/${name}.csv`, `${lines.join("\n")}\n`]);
  return { "instance.json": JSON.stringify({ parameters, files }), ...Object.fromEntries(texts) };
}

/** The instance with one piece of one file replaced. */
export function edited(files: InstanceFiles, file: string, from: string, to: string): InstanceFiles {
  const path = file.endsWith(".json") ? file : `data/${file}.csv`;
  expect(files[path]).toContain(from);
  return { ...files, [path]: files[path].replace(from, to) };
}
