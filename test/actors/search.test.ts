import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { beforeAll, describe, expect, test } from "vitest";
import { hash32 } from "../../src/kit/random.ts";
import { replay } from "../../src/method/events.ts";
import { libraryFold } from "../../src/method/library.ts";
import type { ModelCall, Prompt } from "../../src/models/model.ts";
import { loadTask } from "../../src/problems/registry.ts";
import type { Job } from "../../src/sandbox/index.ts";
import { auditHistory, eventsOf } from "../support/audit.ts";
import { scratchFolder } from "../support/scratch.ts";
import { drawFor, libraryIn, reportOn, scriptedAnswers } from "../support/script.ts";
import { pretendToFail, pretendToRun, simulate } from "../support/simulation.ts";

/** Revises, removes and adds components as the reviews come. */
function reviewComponents(prompt: Prompt) {
  const [name] = [...prompt.user.matchAll(/^## (.+)$/gm)].map((match) => match[1]);
  const draw = hash32(prompt.user);
  const changes = [];
  if (name && draw % 3 === 0) changes.push({ action: "revise", name, description: `Revised ${draw}.`, reason: "R." });
  if (name && draw % 6 === 1 && libraryIn(prompt).length > 5) changes.push({ action: "remove", name, reason: "R." });
  const suggested = /# Suggested additions\n\n- `(.+?)`/.exec(prompt.user)?.[1];
  if (suggested && !libraryIn(prompt).includes(suggested))
    changes.push({ action: "add", name: suggested, description: "New.", reason: "R." });
  return JSON.stringify({ changes });
}

function interpret(prompt: Prompt) {
  const report = reportOn(prompt);
  const suggestion = {
    component: `family-${drawFor(prompt) % 4}`,
    implementation: "I.",
    lesson: "L.",
    operation: "propose-add",
  };
  return JSON.stringify({
    ...report,
    components: [...report.components, ...(drawFor(prompt) % 9 === 0 ? [suggestion] : [])],
  });
}

const script = scriptedAnswers({ overrides: { "component-improver": reviewComponents, interpreter: interpret } });

/** One reply in eight is useless, as is every reply of some turns. Two programs in seven crash. */
function answerUnreliably({ id, role, prompt }: ModelCall) {
  const turn = Number(/^p(\d+)/.exec(id)?.[1]);
  const isDoomed = turn > 5 && turn % 6 === 0 && role !== "plan-improver";
  return isDoomed || hash32(id) % 8 === 0 ? "I would rather not." : script(prompt);
}
const runUnreliably = (job: Job) => (hash32(job.code) % 7 < 2 ? pretendToFail() : pretendToRun(job));

describe("200 programs, one at a time, with failures mixed in", () => {
  const calls: ModelCall[] = [];
  const jobs: Job[] = [];
  let folder: string;
  let run: Awaited<ReturnType<typeof simulate>>;
  const promptsOf = (role: string) => calls.filter((call) => call.role === role).map(({ prompt }) => prompt);

  beforeAll(async () => {
    folder = mkdtempSync(path.join(tmpdir(), "heurevo-test-"));
    run = await simulate({
      folder,
      options: { programs: 200, plateau: 0.02 },
      answer: (call) => answerUnreliably(calls[calls.push(call) - 1]),
      run: (job) => runUnreliably(jobs[jobs.push(job) - 1]),
    });
    return () => rmSync(folder, { recursive: true });
  });

  test("every decision is the paper's, and every kind of outcome occurs", () => {
    const seen = auditHistory(run.events, { plateau: 0.02 });
    for (const kind of ["restarts", "worseRestarts", "failedReviews", "failedVisits"] as const)
      expect(seen[kind], kind).toBeGreaterThan(0);
    expect(Math.min(...seen.generations)).toBeGreaterThan(0);
    expect(run.summary).toMatchObject({ status: "finished", programs: 200 });
  });

  test("debugging goes repair, repair, regeneration, and regenerates at once after a reply with no program", () => {
    const rejections = eventsOf(run.events, "candidate.rejected");
    const modes = calls
      .filter(({ role }) => role === "debugger")
      .map(({ id, prompt }) => {
        const [candidate, , attempt] = id.split("/");
        const before = rejections.find(
          (event) => event.candidate === candidate && event.attempt === Number(attempt) - 1,
        );
        return `${attempt} ${before?.verdict} ${prompt.user.includes("# Repair it") ? "repair" : "regenerate"}`;
      });
    expect([...new Set(modes)].sort()).toEqual([
      "1 crashed repair",
      "1 unusable-reply regenerate",
      "2 crashed repair",
      "2 unusable-reply regenerate",
      "3 crashed regenerate",
      "3 unusable-reply regenerate",
    ]);
    expect(
      promptsOf("debugger").some(({ user }) =>
        /`crashed` on the instance seed\d[\s\S]*It broke[\s\S]*THE-LOG/.test(user),
      ),
    ).toBe(true);
  });

  test("a revision clears its own history and no other", () => {
    let library = libraryFold.initial;
    const actions = new Set<string>();
    for (const event of run.events) {
      const before = library;
      library = libraryFold.apply(library, event);
      if (event.type !== "library.reviewed") continue;
      for (const { action } of event.changes) actions.add(action);
      for (const { component, history } of library.entries) {
        const isChanged = event.changes.some(({ name }) => name === component.name);
        expect(history).toEqual(
          isChanged ? [] : before.entries.find((entry) => entry.component.name === component.name)?.history,
        );
      }
    }
    expect([...actions].sort()).toEqual(["add", "remove", "revise"]);
  });

  test("a removed component is first bypassed in code, and leaves with the plan's next review", () => {
    expect(
      promptsOf("code-improver").some(({ user }) => /have left the library: \S+\. Deactivate their steps/.test(user)),
    ).toBe(true);
    expect(
      promptsOf("plan-improver").some(({ user }) => /have left the library, so delete their steps/.test(user)),
    ).toBe(true);
    for (const [index, event] of run.events.entries()) {
      if (event.type !== "plan.proposed") continue;
      const names = replay(libraryFold, run.events.slice(0, index)).entries.map(({ component }) => component.name);
      expect(names).toEqual(expect.arrayContaining(event.plan.steps.map(({ component }) => component)));
    }
  });

  test("each part of the interpreter's report reaches its reader, and no other", () => {
    const marksIn = (role: string) =>
      [...new Set(promptsOf(role).flatMap(({ user }) => user.match(/[A-Z]+-(INSIGHT|SUMMARY)/g) ?? []))].sort();
    expect(marksIn("code-improver")).toEqual(["CHANGE-SUMMARY", "CODE-INSIGHT"]);
    expect(marksIn("plan-improver")).toEqual(["PLAN-INSIGHT"]);
    expect(marksIn("component-improver")).toEqual(["COMPONENT-INSIGHT"]);
  });

  test("a plan review hears only of the current plan", () => {
    const programs = new Map(eventsOf(run.events, "program.added").map(({ program }) => [program.id, program]));
    for (const { user } of promptsOf("plan-improver")) {
      const incumbent = programs.get(/# The current plan, in its best programs\n\n## (\w+)/.exec(user)?.[1] ?? "");
      for (const [, id] of user.matchAll(/^After (p\d+), which was/gm)) {
        expect(programs.get(id)).toMatchObject({ island: incumbent?.island, generation: incumbent?.generation });
      }
    }
  });

  test("all eight roles open with the same context, and a role's system message never changes", () => {
    expect(new Set(calls.map(({ prompt }) => prompt.system)).size).toBe(8);
    expect(new Set(calls.map(({ prompt }) => prompt.system.split("# Your role")[0])).size).toBe(1);
  });

  test("prompts do not grow with the run", () => {
    const longest = (some: ModelCall[]) => Math.max(...some.map(({ prompt }) => prompt.user.length));
    expect(longest(calls.slice(-150))).toBeLessThan(1.3 * longest(calls.slice(0, 250)));
  });

  test("no call is made twice, and no program is evaluated twice on an instance", () => {
    expect(new Set(calls.map(({ id }) => id)).size).toBe(calls.length);
    expect(new Set(jobs.map(({ code, instance }) => code + instance["data/nodes.csv"])).size).toBe(jobs.length);
  });

  test("validation and test come last, reach no prompt, and the test split sees the winner alone", async () => {
    const task = await loadTask("tsp");
    const splitOf = new Map(
      Object.entries(task.splits).flatMap(([split, names]) =>
        names.map((name) => [task.instance(name)["data/nodes.csv"], split]),
      ),
    );
    const splits = jobs.map(({ instance }) => splitOf.get(instance["data/nodes.csv"]));
    expect(splits.filter((split, index) => split !== splits[index - 1])).toEqual(["train", "validation", "test"]);
    const winner = readFileSync(run.summary.best.path, "utf8");
    expect(jobs.filter((_, index) => splits[index] === "test").map(({ code }) => code)).toEqual(Array(4).fill(winner));
    expect(calls.some(({ prompt }) => /seed([5-9]|10)/.test(prompt.system + prompt.user))).toBe(false);
  });
});

test("the result may come from a retired plan", async () => {
  let first: string | undefined;
  const { summary, events } = await simulate({
    folder: scratchFolder(),
    options: { islands: 1, programs: 12 },
    run(job) {
      first ??= job.code;
      const outcome = pretendToRun(job);
      return job.code === first ? { ...outcome, execution: { ...outcome.execution, objective: 10_000 } } : outcome;
    },
  });
  expect(auditHistory(events, { islands: 1, programs: 12 }).generations[0]).toBeGreaterThan(0);
  expect(summary.best.program).toBe("p1");
});

test("validation, not training, picks the winner, and a program that fails there cannot win", async () => {
  const task = await loadTask("tsp");
  const isTraining = (job: Job) =>
    task.splits.train.some((name) => task.instance(name)["data/nodes.csv"] === job.instance["data/nodes.csv"]);
  const objectives = new Map<string, number>();
  const { summary, events } = await simulate({
    folder: scratchFolder(),
    options: { islands: 1, programs: 4 },
    run(job) {
      const rank = objectives.get(job.code) ?? objectives.size;
      objectives.set(job.code, rank);
      if (!isTraining(job) && rank === 3) return pretendToFail("timeout");
      const { execution, solution } = pretendToRun(job);
      return { solution, execution: { ...execution, objective: isTraining(job) ? 11_000 + rank : 12_000 - rank } };
    },
  });
  expect(eventsOf(events, "program.added")).toHaveLength(4);
  expect(summary.best).toMatchObject({ program: "p3", failures: [] });
});

test("with several visits in flight, the rules for them hold and the budget is exact", async () => {
  const { events } = await simulate({
    folder: scratchFolder(),
    options: { islands: 3, programs: 120, concurrency: 8, slots: 8, plateau: 0.05 },
    answer: (call) => sleep(hash32(call.id) % 60, answerUnreliably(call)),
    run: runUnreliably,
  });
  const seen = auditHistory(events, { islands: 3, programs: 120, plateau: 0.05, sequential: false });
  expect(seen.mostInFlight).toBe(8);
  expect(seen.lateChildren).toBeGreaterThan(0);
  expect(eventsOf(events, "round.finished")).toHaveLength(eventsOf(events, "round.started").length);
});

test("a component review that takes long holds up no visit", async () => {
  let visits = 0;
  let release = () => {};
  const released = new Promise<void>((resolve) => {
    release = resolve;
  });
  const { events } = await simulate({
    folder: scratchFolder(),
    options: { islands: 1, programs: 16, concurrency: 2, plateau: 0, reviewMin: 1, reviewMax: 1 },
    answer: async ({ role, prompt }) =>
      role === "component-improver" ? released.then(() => '{"changes": []}') : script(prompt),
    onEvent: (event) => event.type === "visit.finished" && ++visits === 15 && release(),
  });
  // The rounds that ended meanwhile share one review.
  expect(eventsOf(events, "library.reviewed").map(({ rounds }) => rounds.length)).toEqual([1, 11]);
});

test("the catalogue reviews plans and components by rule, and is named as the catalogue", async () => {
  const { events, summary } = await simulate({
    folder: scratchFolder(),
    options: { model: "catalogue", programs: 80, plateau: 0.05 },
  });
  auditHistory(events, { programs: 80, plateau: 0.05 });
  expect(summary).toMatchObject({ answeredBy: ["catalogue"], attempts: { rejected: 0 } });
  const firstPlans = eventsOf(events, "plans.created")[0].plans.map(({ steps }) =>
    steps.map(({ component }) => component).join(),
  );
  expect(new Set(firstPlans).size).toBe(5);
  expect(summary.planReviews).toBeGreaterThan(2);
  const searches = (await loadTask("tsp")).kit?.components
    .filter(({ kind }) => kind === "search")
    .map(({ name }) => name);
  expect(
    eventsOf(events, "plan.proposed").filter(
      ({ plan }) => !plan.steps.some(({ component }) => searches?.includes(component)),
    ),
  ).toEqual([]);
  expect(
    eventsOf(events, "library.reviewed")
      .flatMap(({ changes }) => changes)
      .some((change) => change.action === "revise" && change.ranges),
  ).toBe(true);
});
