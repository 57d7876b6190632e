import path from "node:path";
import { execa } from "execa";
import { expect, onTestFinished, test } from "vitest";
import { Fault } from "../../../src/errors.ts";
import { stoppedBy } from "../../../src/problems/folder/verifier.ts";
import { loadTask } from "../../../src/problems/registry.ts";
import { Audit } from "../../../src/sandbox/audit.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { stubbornChild } from "../../support/stubborn-child.ts";
import { type Starter, starter } from "./support.ts";

const SOUND = { machine: [0, 0, 0, 1, 1, 1, 2, 2] };

async function verifierOf({ folder }: Starter) {
  const task = await loadTask(folder);
  return task.verifier(task.instance("monday"));
}

/** What a search makes of a program that reports these solutions. */
async function auditOf(task: Starter, ...solutions: unknown[]) {
  const audit = new Audit({ sense: "min", verify: await verifierOf(task) });
  for (const solution of solutions) await audit.add({ line: JSON.stringify({ step: 1, solution }), seconds: 0 });
  return audit;
}

async function withScript(script: string) {
  const task = await starter();
  task.edit("task.yaml", "[python3, verify.py]", "[sh, verify.sh]");
  task.write("verify.sh", script);
  return task;
}

test.for(["python", "typescript"] as const)(
  "the %s starter scores a solution, and names a violation",
  async (language) => {
    const task = await starter(language);
    task.write("instances/monday/data/jobs.csv", "JOB; Minutes\nÄ;1,5\n007;2\nc;3\n");
    const verify = await verifierOf(task);
    expect(await Promise.all([verify({ machine: [0, 0, 1] }), verify({ machine: [0, 3, 1] })])).toEqual([
      { feasible: true, objective: 3.5 },
      { feasible: false, malformed: false, violations: ["Job 007 is on machine 3, but the machines are 0 to 2."] },
    ]);
  },
);

test.for([
  ['echo thinking; printf \'{\\n  "objective": 4,\\n  "violations": []\\n}\\n\'', { feasible: true, objective: 4 }],
  ['echo \'{"violations": ["late"]}\'; exit 1', { feasible: false, violations: ["late"] }],
  ['echo \'{"feasible": false, "objective": 4}\'', { feasible: false }],
] as const)("understands %s", async ([script, check]) => {
  expect(await (await verifierOf(await withScript(script)))(SOUND)).toMatchObject(check);
});

test.for([
  ["exec no-such-interpreter", "cannot be started"],
  ["echo all is well", "answered 'all is well'"],
  ["echo '{\"objective\": NaN}'", "have it give"],
  ['echo \'{"objective": "4"}\'', "have it give"],
  ["echo a bug >&2; exit 3", "fails even on a sound solution: it ended with status 3 (a bug)"],
])("a verifier that runs %s stops the search, and blames no program", async ([script, cause]) => {
  const error = await auditOf(await withScript(script), SOUND).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(Fault);
  expect(error.message).toContain(cause);
});

test("a missing interpreter is named", async () => {
  const task = await starter();
  task.edit("task.yaml", "python3", "python-of-nowhere");
  await expect(auditOf(task, SOUND)).rejects.toThrow("python-of-nowhere is not installed");
});

test("a crash is the solution's fault only once the verifier is known to work", async () => {
  const task = await withScript(`grep -q machine "$2" && echo '{"objective": 1}'`);
  const blamed = { verdict: "bad-report", message: expect.stringContaining("ended with status 1") };
  expect((await auditOf(task, { other: 1 })).failure).toEqual(blamed);
  task.edit("task.yaml", /^solutions:[\s\S]*/m, "");
  expect((await auditOf(task, SOUND, { other: 1 })).failure).toEqual(blamed);
  await expect(auditOf(task, { other: 1 })).rejects.toThrow("has accepted no solution yet");
});

test("a solution that is reported again is verified once", async () => {
  const task = await withScript(`echo call >> calls; echo '{"objective": 1}'`);
  await auditOf(task, SOUND, SOUND, { machine: [] });
  expect(task.read("calls")).toBe("call\ncall\n");
});

test("a command that hangs is ended at its limit, or when the work is stopped", async () => {
  const task = await withScript("sleep 600 & wait");
  await expect(stoppedBy(AbortSignal.timeout(100), await verifierOf(task))(SOUND)).rejects.toThrow("was stopped");
  task.edit("task.yaml", "format: 1", "format: 1\nverifierSeconds: 0.1");
  await expect(auditOf(task, SOUND)).rejects.toThrow("gave no answer within 0.1 s");
});

test("a command's children die when we are killed", async () => {
  const child = stubbornChild();
  const source = path.resolve(import.meta.dirname, "../../../src/problems/folder/command.ts");
  const script = `
    import { statSync } from "node:fs";
    import { askCommand } from ${JSON.stringify(source)};
    const [line, file] = process.argv.slice(1);
    setInterval(() => statSync(file, { throwIfNoEntry: false })?.size && process.kill(process.pid, "SIGKILL"), 10);
    await askCommand(["sh", "-c", line], ".", 60)({}, {});`;
  const flags = ["--import", "tsx", "--input-type=module", "--eval"];
  const coordinator = execa(process.execPath, [...flags, script, `${child.line} wait`, child.file], {
    env: { TMPDIR: scratchFolder() },
    reject: false,
  });
  onTestFinished(() => void coordinator.kill("SIGKILL"));
  expect((await coordinator).signal).toBe("SIGKILL");
  await child.gone();
});

test.for([
  ["export default () => { for (;;); };", "gave no answer within 0.2 s"],
  ["export default (): never => {\n  throw new RangeError('a bug');\n};", "at verify.ts:2 (RangeError: a bug)"],
  ["export default (", "cannot be loaded"],
])("the module %j is broken", async ([code, cause]) => {
  const task = await starter("typescript");
  task.write("verify.ts", code);
  if (code.includes(";;")) task.edit("task.yaml", "format: 1", "format: 1\nverifierSeconds: 0.2");
  await expect(auditOf(task, SOUND)).rejects.toThrow(cause);
});
