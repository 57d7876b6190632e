import { existsSync } from "node:fs";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { z } from "zod";
import { Fault, UsageError } from "../errors.ts";
import { createRandom } from "../kit/random.ts";
import type { InstanceFiles, Reference } from "../method/evaluation.ts";
import { packagePath } from "../paths.ts";
import { checkNewFolder, writeTaskFolder } from "../problems/folder/write.ts";
import { readInstanceFolder } from "../problems/instance.ts";
import { type MiplibFamily, miplibFamilies } from "../problems/miplib-nl/families.ts";
import { problemOf, readFiles, readUpstream, type Upstream } from "../problems/miplib-nl/upstream.ts";
import { readText, within } from "../problems/text.ts";
import { openSandbox, runScript, type Sandbox, SandboxSettings } from "../sandbox/index.ts";
import { ImportMipOptions, importModels } from "./import-mip.ts";
import { parseOptions } from "./options.ts";
import type { Listener } from "./solve.ts";

export const ImportMiplibOptions = z.object({
  checkSeconds: z
    .number()
    .min(0.1)
    .max(86_400)
    .default(2)
    .describe("seconds of the shipped program on each instance, for a problem that has a family of its own"),
  buildSeconds: z
    .number()
    .min(0.1)
    .max(86_400)
    .default(120)
    .describe("seconds that solve.py may take to build the model, for any other problem"),
  ...ImportMipOptions.shape,
  ...SandboxSettings.pick({ sandbox: true, maxMemory: true, maxDisk: true, maxOutput: true, python: true }).shape,
});
type Options = z.infer<typeof ImportMiplibOptions>;

export interface ImportedMiplib {
  folder: string;
  name: string;
  family: string;
  instances: { name: string; reference: Reference }[];
}

const PERTURBATIONS = 4;
const MAX_ATTEMPTS = 20;
/** A draw gets a second run, this much longer, before it is given up, so that a slow machine keeps the same draws. */
const PATIENCE = 4;
const CREDIT = "This problem is from MIPLIB-NL (github.com/optsuite/MIPLIB-NL), under CC BY-SA 4.0.";

/** Writes a task from the folder of one MIPLIB-NL problem. Nothing is written if that fails. */
export async function importMiplibNl(
  folder: string,
  out: string,
  given: z.input<typeof ImportMiplibOptions>,
  listener: Listener,
): Promise<ImportedMiplib> {
  const options = parseOptions(ImportMiplibOptions, given);
  const upstream = readUpstream(folder);
  await checkNewFolder(out);
  if (upstream.isInfeasible) {
    throw new Fault(`MIPLIB-NL gives ${folder} as infeasible, so no program could solve it; choose another problem.`);
  }
  const name = problemOf(upstream);
  const family = (await miplibFamilies()).find(({ problems }) => problems.includes(name));
  const instances = family
    ? await importToFamily({ ...upstream, name }, family, out, options, listener)
    : await importModel(upstream, out, options, listener);
  return {
    folder: path.resolve(out),
    name,
    family: family?.name ?? "mip",
    instances: instances.map(({ name, reference }) => ({ name, reference })),
  };
}

async function importToFamily(
  { folder, name: problem, bestKnown }: Upstream,
  family: MiplibFamily,
  out: string,
  { checkSeconds, python, ...settings }: Options,
  { signal, onNotice }: Listener,
): Promise<ImportedMiplib["instances"]> {
  const base = readInstanceFolder(folder);
  within(folder, () => family.traits.verifier(base));
  const sandbox = await openSandbox(SandboxSettings.parse(settings), { trusted: true, onProgress: onNotice });
  const check = (files: InstanceFiles) => firstSolution(sandbox, family, files, checkSeconds, signal);

  const perturbed = async (seed: number) => {
    for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
      onNotice(attempt === 0 ? `Checking seed${seed}.` : `No solution was found, so seed${seed} is drawn again.`);
      const files = family.perturb(base, createRandom(problem, seed, attempt));
      const found = await check(files);
      if (!found) continue;
      const incumbent = {
        ...found,
        origin: `${found.origin}, on the perturbation of seed ${seed}, attempt ${attempt}`,
      };
      return { name: `seed${seed}`, split: "train" as const, files, reference: { incumbent } };
    }
    throw new Fault(
      `None of ${MAX_ATTEMPTS} perturbations of ${folder} was solved; a larger --check-seconds may help.`,
    );
  };

  try {
    onNotice("Checking seed0.");
    const found = await check(base);
    if (!found) throw new Fault(`No solution of ${folder} was found; check its tables, or raise --check-seconds.`);
    const instances = [
      { name: "seed0", split: "train" as const, files: base, reference: { incumbent: bestKnown ?? found } },
    ];
    for (let seed = 1; seed <= PERTURBATIONS; seed++) instances.push(await perturbed(seed));
    await writeTaskFolder(out, { name: problem, family: family.name, instances });
    return instances;
  } finally {
    await sandbox.close();
  }
}

/** The verified objective of the family's shipped program, if it finds a solution. */
async function firstSolution(
  sandbox: Sandbox,
  { name, traits }: MiplibFamily,
  instance: InstanceFiles,
  seconds: number,
  signal: AbortSignal,
): Promise<Reference["incumbent"]> {
  const code = await readText(String(traits.shippedProgram));
  const job = { code, instance, seed: 0, sense: traits.sense, verify: traits.verifier(instance), kit: traits.kit };
  for (const budget of [seconds, PATIENCE * seconds]) {
    const { verdict, objective, message } = (await sandbox.run({ ...job, budget, deadline: "keep-best" }, signal))
      .execution;
    if (objective !== null) return { value: objective, origin: `the shipped program within ${budget} s` };
    if (verdict !== "timeout" && verdict !== "no-report") {
      throw new Fault(`The shipped program of ${name} failed (${verdict}). ${message}`);
    }
  }
  return undefined;
}

async function importModel(
  upstream: Upstream,
  out: string,
  options: Options,
  { signal, onNotice }: Listener,
): Promise<ImportedMiplib["instances"]> {
  const { folder, name, text, bestKnown } = upstream;
  const gzipped = await takeModel(upstream, options, { signal, onNotice });
  const modelText = path.join(folder, "model.md");
  const scratch = await mkdtemp(path.join(tmpdir(), "heurevo-"));
  const file = path.join(scratch, `${name}.mps.gz`);
  const named = (message: string): string => message.replaceAll(file, path.join(folder, "solve.py"));
  try {
    await writeFile(file, gzipped);
    const description = {
      name,
      statement: `${text.trim()}\n\n${CREDIT} A program does not get the tables that it speaks of, but the linear model that they give.`,
      model: existsSync(modelText) ? await readText(modelText) : undefined,
      bestKnown: { [file]: bestKnown },
      solverSeconds: options.solverSeconds,
    };
    const listener = { signal, onNotice: (message: string) => onNotice(named(message)) };
    return (await importModels([file], out, description, listener)).instances;
  } catch (error) {
    // A line of the model file is of no use to someone who never sees that file.
    if (error instanceof Error) error.message = named(error.message).replace(/: line \d+:/, ": in its model,");
    throw error;
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}

/** The model that the folder's script would optimize, as gzipped MPS. */
async function takeModel(upstream: Upstream, options: Options, { signal, onNotice }: Listener): Promise<Buffer> {
  const { folder, missing } = upstream;
  const script = path.join(folder, "solve.py");
  const files = readFiles(upstream);
  if (!files["solve.py"]) throw new UsageError(`${script} is missing, and it defines the model; get the whole folder.`);
  onNotice(`Running ${script} in the sandbox, up to its model.`);
  const result = await runScript(
    SandboxSettings.parse({ ...options, runtime: "python", solver: "gurobi" }),
    {
      code: await readText(packagePath("src/sandbox/assets/gurobi/take_model.py")),
      files,
      seconds: options.buildSeconds,
    },
    // The licence limits what Gurobi solves, but not what it builds and writes.
    { signal, onProgress: (text) => /size-limited/.test(text) || onNotice(text) },
  );
  if ("output" in result) return result.output;
  if (result.timedOut) {
    throw new Fault(`${script} had built no model after ${options.buildSeconds} s; a larger --build-seconds may help.`);
  }
  if (missing.length > 0) {
    throw new UsageError(`${folder} lacks ${missing.join(", ")}, which its instance.json lists; get the whole folder.`);
  }
  throw new Fault(
    `${script} gave no model (${result.failure.replace(/\.$/, "")}); correct it, or give its MPS file to task import mip.`,
  );
}
