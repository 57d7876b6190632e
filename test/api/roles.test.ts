import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { packagePath } from "../../src/paths.ts";
import { eventsOf } from "../support/audit.ts";
import { heurevo, heurevoJson, heurevoLines } from "../support/cli.ts";
import { startModelServer } from "../support/model-server.ts";
import { scratchFolder } from "../support/scratch.ts";
import { fence, programs, reportOn, roleOf, type ScriptOptions, scriptedAnswers } from "../support/script.ts";

/** A search of a few instant programs, in a folder outside the checkout, with the given roles' files. */
async function searchWith(files: Record<string, string>, settings: object = {}, scripting?: ScriptOptions) {
  const server = await startModelServer({ answer: scriptedAnswers(scripting) });
  onTestFinished(() => server.close());
  const folder = scratchFolder();
  for (const [name, text] of Object.entries(files)) writeFileSync(path.join(folder, name), text);
  const base = {
    model: "scripted",
    baseUrl: server.url,
    islands: 1,
    localVisits: 1,
    programs: 2,
    budget: 5,
    screen: 0,
    concurrency: 1,
    out: "run",
  };
  writeFileSync(
    path.join(folder, "config.json"),
    JSON.stringify({ ...base, roleFiles: Object.keys(files), ...settings }),
  );
  const result = await heurevo(["run", "tsp", "--config", path.join(folder, "config.json"), "--json"]);
  const run = path.join(folder, "run");
  return { ...result, server, folder, run, history: () => heurevoLines(["history", run]) };
}

const role = (body: string) =>
  `import { defineRole } from "heurevo";\nexport default defineRole({ name: "mine", ${body} });`;
const example = (name: string) => readFileSync(packagePath("examples/roles", name), "utf8");

test("the role in the manual changes a run and shows in its trace", async () => {
  const code = /```ts\n([\s\S]*?)```/.exec(readFileSync(packagePath("docs/roles.md"), "utf8"))?.[1] ?? "";
  expect(code.split("\n").length).toBeLessThan(40);
  const folder = scratchFolder();
  writeFileSync(path.join(folder, "lean-planner.ts"), code);
  writeFileSync(path.join(folder, "heurevo.yaml"), "roleFiles: [lean-planner.ts]");
  const summary = await heurevoJson(
    [
      "run",
      "tsp",
      "--config",
      "heurevo.yaml",
      "--islands",
      1,
      "--local-visits",
      1,
      "--programs",
      2,
      "--budget",
      0.5,
      "--out",
      "run",
    ],
    { cwd: folder },
  );
  expect(summary.best.plan.idea).toBe("Build a tour, then iterate.");
  expect(
    (await heurevoLines(["trace", path.join(folder, "run")])).filter(({ subject }) =>
      subject.endsWith(".agent.lean-planner"),
    ),
  ).toHaveLength(1);
});

test("the example reviewer sends a program that ignores its time limit back before it is evaluated", async () => {
  const timed = `const seconds = process.argv[process.argv.indexOf("--time-limit") + 1] - performance.now() / 1000;\n`;
  const { exitCode, stderr, history, server, run } = await searchWith(
    { "reviewer.ts": example("time-limit-reviewer.ts") },
    {},
    {
      program: (variant) => timed + programs.typescript(variant),
      overrides: { coder: () => fence("ts", `// --time-limit\n${programs.typescript(1)}`) },
    },
  );
  expect(exitCode, stderr).toBe(0);
  expect(eventsOf(await history(), "candidate.rejected")).toMatchObject([{ candidate: "p1", verdict: "sent-back" }]);
  expect(server.requests.find((request) => roleOf(request) === "debugger")?.user).toContain(
    "time-limit-reviewer: The program never reads --time-limit",
  );
  expect((await heurevoLines(["trace", run])).filter(({ type }) => type === "evaluate")).toHaveLength(2 * 7 + 4);
});

test("the example adviser carries a lesson to another island, is costed, and keeps its memory across a resume", async () => {
  const overrides: ScriptOptions["overrides"] = {
    interpreter: (prompt) =>
      JSON.stringify({ ...reportOn(prompt), code: { assessment: "effective", evidence: "E.", direction: "D." } }),
    "lessons-adviser": ({ user }) => (user.includes("could not be used") ? '{"lessons": ["A-LESSON"]}' : "Hm."),
  };
  const settings = { islands: 2, programs: 4, plateau: 0, prices: { scripted: { input: 1, output: 1 } } };
  const { stdout, server, run } = await searchWith({ "adviser.ts": example("lessons-adviser.ts") }, settings, {
    overrides,
  });
  const advised = () =>
    server.requests
      .filter((request) => roleOf(request) === "code-improver")
      .map(({ user }) => user.includes("From lessons-adviser:\n\n- A-LESSON"));
  expect(advised()).toEqual([false, true]);
  expect(JSON.parse(stdout).spending["lessons-adviser"]).toMatchObject({ calls: 4, unpriced: 0 });

  const resumed = await heurevoJson(["resume", run, "--programs", 5]);
  expect(advised()).toEqual([false, true, true]);
  expect(resumed.spending["lessons-adviser"].calls).toBe(6);
});

test("a listener hears each event once and in order, to the end of the run, and may print", async () => {
  const hear = "(event, { memory }) => { console.log('heard', memory, event.type); return memory + 1; }";
  const { stdout, stderr } = await searchWith({
    "role.ts": role(`memory: 0, on: { "island.seeded": ${hear}, "visit.finished": ${hear}, "run.finished": ${hear} }`),
  });
  expect(stderr.match(/^heard .*/gm)).toEqual([
    "heard 0 island.seeded",
    "heard 1 visit.finished",
    "heard 2 run.finished",
  ]);
  expect(JSON.parse(stdout).status).toBe("finished");
});

test.each([
  ["throws", "throw new Error('no luck')", "no luck"],
  ["waits for ever", "return new Promise(() => {})", "it gave no answer in 0.5 s"],
  ["loops for ever", "for (;;);", "it gave no answer in 0.5 s"],
  ["exits", "process.exit(1)", "its thread ended"],
  ["answers in the wrong shape", "return { ok: false }", "its answer has the wrong shape"],
])("a role that %s is reported by name, retried, set aside, and the run finishes", async (_, body, why) => {
  const { exitCode, stderr, history } = await searchWith(
    { "role.ts": role(`review() { ${body} }`) },
    { roleTimeout: why.includes("0.5 s") ? 0.5 : 60, programs: 3, plateau: 0 },
  );
  expect(exitCode, stderr).toBe(0);
  expect(stderr).toContain(`The role mine failed in review: ${why}`);
  expect(stderr).toContain("The role mine has failed 6 times in a row");
  const events = await history();
  expect([eventsOf(events, "role.failed").length, eventsOf(events, "program.added").length]).toEqual([6, 3]);
});

test("a replacement that keeps failing stops the run by name, and a mended one resumes it", async () => {
  const { exitCode, stderr, folder, run } = await searchWith({ "role.ts": role("replace: { planner: () => 42 }") });
  expect({ exitCode, stderr }).toEqual({
    exitCode: 1,
    stderr: expect.stringContaining("The role mine keeps failing as the planner"),
  });
  const step = "({ component: library[0].name, subgoal: 'S.', annotation: '', type: 'hybrid', share: 1 })";
  writeFileSync(
    path.join(folder, "role.ts"),
    role(`replace: { planner: ({ library }) => ({ plans: [{ idea: "Mine.", steps: [${step}, ${step}] }] }) }`),
  );
  expect(await heurevoJson(["resume", run])).toMatchObject({
    best: { plan: { idea: "Mine." } },
    answeredBy: ["scripted", "mine"],
  });
});

test.each([
  ["export default 3", {}, "is not what defineRole returns"],
  ["this is not code", {}, "role.ts cannot be loaded"],
  [role(""), {}, "it has none of on, advise, review and replace"],
  [role("on: { 'program.born'() {} }"), {}, "program.born"],
  [role("advise: { koder() {} }"), {}, 'refers to "koder", which is no built-in role'],
  [role("review() {}").replace("mine", "a.b"), {}, "name: expected up to 40 small letters"],
  [role("review() {}").replace("mine", "coder"), {}, "The name coder is taken"],
  [
    role("usesModel: true, review() {}"),
    { model: "catalogue" },
    "The role mine asks a model, and the catalogue is none",
  ],
])("%s is refused before any work", async (code, settings, message) => {
  const { exitCode, stderr, server } = await searchWith({ "role.ts": code }, settings);
  expect({ exitCode, stderr, calls: server.requests }).toEqual({
    exitCode: 2,
    stderr: expect.stringContaining(message),
    calls: [],
  });
});
