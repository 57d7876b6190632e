import { cpSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { expect, vi } from "vitest";
import { exportRun } from "../../src/api/export.ts";
import { RunReader } from "../../src/api/reader.ts";
import { evolve, resume } from "../../src/api/run.ts";
import { taskToServe } from "../../src/api/run-task.ts";
import { solve } from "../../src/api/solve.ts";
import { verify } from "../../src/api/verify.ts";
import { pictureOf } from "../../src/dashboard/programs.ts";
import { messageOf } from "../../src/errors.ts";
import { writeTaskFolder } from "../../src/problems/folder/write.ts";
import { readModelFile } from "../../src/problems/linear/read.ts";
import { coordinateInstance } from "../../tasks/tsp/tables.ts";
import { listener, starter } from "../problems/folder/support.ts";
import type { Lab } from "../support/lab.ts";
import { test } from "../support/lab-test.ts";
import { startModelServer } from "../support/model-server.ts";
import { startServer } from "../support/nats.ts";
import { expectFinished, startWorker } from "../support/runs.ts";
import { type ScriptOptions, scriptedAnswers } from "../support/script.ts";

/** Deals the jobs out in turn, in runs whose length depends on VARIANT. */
const dealing = (variant: number) => `import { readFileSync } from "node:fs";
const VARIANT = ${variant};
const read = (file) => readFileSync(process.argv[2] + file, "utf8");
const { machines } = JSON.parse(read("/instance.json")).parameters;
const jobs = read("/data/jobs.csv").trim().split("\\n").slice(1);
for (const [step, run] of [[1, jobs.length], [2, 1 + (VARIANT % 3)]]) {
  console.log(JSON.stringify({ step, solution: { machine: jobs.map((_, job) => Math.floor(job / run) % machines) } }));
}
`;

async function scriptedSearch(lab: Lab, script: ScriptOptions) {
  const server = await startModelServer({ answer: scriptedAnswers(script) });
  lab.defer(() => server.close());
  const size = { islands: 1, localVisits: 1, programs: 2, budget: 100, screen: 0 };
  return { server, settings: { ...size, model: "scripted", baseUrl: server.url, out: lab.path("run") } };
}

const refusalOf = (work: Promise<unknown>) => work.then(() => "no refusal", messageOf);

test("a folder goes from task init to a finished search, which notices what happens to it afterwards", async ({
  lab,
}) => {
  const [{ url }, task, run] = [await startServer(lab), await starter("python"), lab.path("run")];
  lab.defer(() => vi.unstubAllEnvs());
  vi.stubEnv("HEUREVO_CACHE", lab.path("cache"));
  expect(await refusalOf(evolve(task.folder).result)).toContain("needs a model");
  const { server, settings } = await scriptedSearch(lab, { program: dealing });
  const { best } = await evolve(task.folder, { ...settings, nats: url }).result;
  expect(best.test?.fitness).toBeLessThan(0);
  expect(server.requests[0].system).toContain(task.read("statement.md").trim());

  const { objective, solution } = await solve(run, "monday", {}, listener);
  task.write("monday.json", JSON.stringify(solution));
  expect(await verify(task.folder, "monday", task.file("monday.json"), listener)).toMatchObject({ objective });
  vi.stubEnv("HEUREVO_CACHE", lab.path("cache-of-someone-else"));
  expect(await refusalOf(solve(run, "monday", {}, listener))).toMatch(/verify.py.*outside the sandbox.*--task/);
  expect(await refusalOf(resume(run).result)).toContain("outside the sandbox");
  expect(await refusalOf(taskToServe((await RunReader.open(run)).manifest, []))).toContain("--task");

  const table = "instances/thursday/data/jobs.csv";
  const saved = task.read(table);
  task.edit(table, "J01,", "J01,1");
  expect(await refusalOf(resume(run).result)).toContain(`has changed since this run began (${table})`);
  task.write(table, Buffer.from(`\ufeff${saved.replaceAll(",", ";").replace("job", "Job")}`, "utf16le"));
  task.edit("verify.py", "The solution must", "It must");
  task.edit("statement.md", "Share out", "Divide");
  renameSync(task.folder, lab.path("moved"));
  expect(await refusalOf(resume(run).result)).toMatch(/no longer in.*--task/);
  expect(await refusalOf(resume(run, { task: lab.path("moved") }).result)).toMatch(/\(verify.py\).*--new-verifier/);
  const resumed = lab.start(["resume", "run", "--task", "moved", "--new-verifier", "--nats", url, "--json"]);
  await expectFinished(resumed);
  expect(resumed.said()).toContain("(verify.py, statement.md); the run goes on");
  expect((await RunReader.open(run)).manifest.taskFolder?.path).toBe(lab.path("moved"));
});

test("a worker with a true copy of the folder serves its run, and its family draws the solutions", async ({ lab }) => {
  const square = (side: number) =>
    coordinateInstance(
      "EUC_2D",
      [0, 3, 1, 2].map((corner) => [side * (corner % 2), side * (corner >> 1)]),
    );
  const write = (name: string, side: number) =>
    writeTaskFolder(lab.path(name), {
      name: "square",
      family: "tsp",
      instances: [{ name: "a", split: "train", files: square(side) }],
    });
  const [{ url }] = await Promise.all([startServer(lab), write("task", 3), write("copy", 3), write("stale", 4)]);
  const { settings } = await scriptedSearch(lab, {});
  const run = evolve(lab.path("task"), { ...settings, nats: url, slots: 0 });
  await run[Symbol.asyncIterator]().next();
  renameSync(lab.path("task"), lab.path("away"));
  await startWorker(lab, url, ["--task", "stale,copy"]);
  const { best } = await run.result;

  const reader = await RunReader.open(lab.path("run"));
  expect(await refusalOf(taskToServe(reader.manifest, [lab.path("stale")]))).toContain("(instances/a/data/nodes.csv)");
  const picture = () => pictureOf(reader, best.program, undefined);
  expect(await picture()).toMatchObject({ svg: null, reason: expect.stringContaining("has moved") });
  await exportRun(lab.path("run"), lab.path("solver"), lab.path("away"), listener);
  expect(readFileSync(lab.path("solver/example/data/nodes.csv"), "utf8")).toBe(square(3)["data/nodes.csv"]);
  renameSync(lab.path("stale"), lab.path("task"));
  expect(await picture()).toMatchObject({ svg: null, reason: expect.stringContaining("has changed") });
  cpSync(lab.path("away"), lab.path("task"), { recursive: true });
  expect((await picture())?.svg).toContain("<svg");
});

test("a folder solves a new model file into the public format, and refuses the other sense", async ({ lab }) => {
  const model = (limit: number) => `Maximize\n 3 x + 2 y\nSubject To\n c: x + y <= ${limit}\nBinary\n x y\nEnd\n`;
  writeFileSync(lab.path("old.lp"), model(2));
  writeFileSync(lab.path("new.lp"), model(1));
  const files = await readModelFile(lab.path("old.lp"));
  const task = { name: "pick", family: "mip", instances: [{ name: "old", split: "train" as const, files }] };
  await writeTaskFolder(lab.path("task"), { ...task, sense: "max" });
  await writeTaskFolder(lab.path("opposite"), { ...task, sense: "min" });

  expect((await lab.run(["solve", "task", "new.lp", "--budget", 60, "--out", "new.sol"])).stdout).toContain(
    "Objective 3,",
  );
  expect(readFileSync(lab.path("new.sol"), "utf8")).toMatch(/^x +1$/m);
  const refusal = await refusalOf(solve(lab.path("opposite"), lab.path("task/instances/old"), {}, listener));
  expect(refusal).toContain("has the sense max, but its task has min");
});
