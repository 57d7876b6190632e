import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { hash32 } from "../../src/kit/random.ts";
import { replay, type SearchEvent } from "../../src/method/events.ts";
import { scheduleFold } from "../../src/method/schedule.ts";
import type { ModelCall } from "../../src/models/model.ts";
import { loadTask } from "../../src/problems/registry.ts";
import type { Job } from "../../src/sandbox/index.ts";
import { auditHistory, eventsOf } from "../support/audit.ts";
import { auditRefinement } from "../support/audit-refinement.ts";
import { scratchFolder } from "../support/scratch.ts";
import { scriptedAnswers } from "../support/script.ts";
import { pretendToFail, pretendToRun, pretendToScore, simulate } from "../support/simulation.ts";

const newRun = () => path.join(scratchFolder(), "run");
const small = { islands: 2, localVisits: 1, programs: 6 };

/** Each new program is a little better than all before it, up to the `count`th. The later ones are all poor. */
function improvingUntil(count: number) {
  const order = new Map<string, number>();
  return (job: Job) => {
    if (!order.has(job.code)) order.set(job.code, order.size);
    const index = Number(order.get(job.code));
    return pretendToScore(job, index < count ? 20_000 - 100 * index : 25_000 + (hash32(job.code) % 1000));
  };
}

test("while rewrites gain, the phase follows AdaEvolve's rules and asks for no tactics", async () => {
  const folder = newRun();
  const { events, summary } = await simulate({ folder, options: { ...small, refine: 60 }, run: improvingUntil(1000) });
  const founding = events.findIndex(({ type }) => type === "island.founded");
  auditHistory(events.slice(0, founding), { islands: 2, W: 1, programs: 6 });
  const seen = auditRefinement(events, 2);
  expect(seen).toMatchObject({ visits: 60, islands: 2, migrations: 8, tactic: 0 });
  expect(Math.abs(seen.explore - seen.expectedExplorations)).toBeLessThan(12);

  const later = eventsOf(events.slice(founding), "agent.answered");
  expect(new Set(later.map(({ role }) => role))).toEqual(new Set(["rewriter"]));
  expect(summary).toMatchObject({ programs: 66, best: { program: "p66", plan: { steps: [] } } });
  expect(readFileSync(path.join(folder, "best/plan.md"), "utf8")).toContain("It follows no plan.");
});

test("when they stall, islands are founded and tactics are tried on the best program", async () => {
  const script = scriptedAnswers();
  const calls: ModelCall[] = [];
  const answer = (call: ModelCall) => {
    calls.push(call);
    return /^p\d*[1-9]3\//.test(call.id) ? "No." : script(call.prompt);
  };
  const options = { ...small, refine: 125 };
  const { events } = await simulate({ folder: newRun(), options, answer, run: improvingUntil(4) });
  const seen = auditRefinement(events, 2);
  expect(seen).toMatchObject({ visits: 125, improved: 0, islands: 5 });
  expect(Math.min(seen.tactic, seen.failed)).toBeGreaterThan(5);

  const promptOf = (id: string) => calls.find((call) => call.id.startsWith(id))?.prompt.user;
  const [{ turn }] = eventsOf(events, "rewrite.ordered").filter(({ tactic }) => tactic);
  expect(promptOf(`${turn}/rewriter`)).toMatch(/Tactic A1\.\s+TACTIC-HOW/);
  expect(promptOf(`${turn}/rewriter`)).not.toContain("Subgoal");
  expect(promptOf("p13/debugger")).toContain("The program to rewrite");
  expect(calls.filter(({ role }) => role === "tactician")[1].prompt.user).toContain("Tactic C1. (gained nothing)");
});

test("--programs 0 --refine N starts from one seed, and has no library, plan or interpreter", async () => {
  let failures = 0;
  const run = (job: Job) => (failures++ < 1 ? pretendToFail() : pretendToRun(job));
  const { events, summary } = await simulate({ folder: newRun(), options: { programs: 0, refine: 8, slots: 1 }, run });
  expect(new Set(eventsOf(events, "agent.answered").map(({ role }) => role))).toEqual(
    new Set(["rewriter", "debugger"]),
  );
  expect(eventsOf(events, "program.added").filter(({ program }) => program.parent === null)).toHaveLength(1);
  expect([summary.programs, auditRefinement(events, 5).visits]).toEqual([8, 7]);
});

test("a tactician with nothing usable to say is not asked again at once", async () => {
  const script = scriptedAnswers({ overrides: { tactician: () => "Hm." } });
  const { events } = await simulate({
    folder: newRun(),
    options: { programs: 0, refine: 25 },
    answer: ({ prompt }) => script(prompt),
    run: improvingUntil(1),
  });
  expect(eventsOf(events, "tactics.proposed").map(({ tactics }) => tactics)).toEqual([[], []]);
});

test("several rewrites go at once, but only after the last planned program", async () => {
  const { events } = await simulate({ folder: newRun(), options: { ...small, refine: 30, concurrency: 4 } });
  const types = events.map(({ type }) => type);
  expect(types.lastIndexOf("visit.finished")).toBeLessThan(types.indexOf("rewrite.ordered"));
  const beforeAnyEnds = types.slice(0, types.indexOf("rewrite.finished"));
  expect(beforeAnyEnds.filter((type) => type === "rewrite.ordered").length).toBeGreaterThan(1);
  expect(eventsOf(events, "rewrite.finished")).toHaveLength(30);
});

test("a run that is stopped again and again, or extended, decides as an unbroken one", async () => {
  const options = { ...small, refine: 24 };
  const decisions = (events: SearchEvent[]) => events.filter(({ type }) => !type.startsWith("run."));
  const whole = await simulate({ folder: newRun(), options });
  const folder = newRun();
  await simulate({ folder, options: small });
  for (const type of ["island.founded", "rewrite.ordered", "tactics.proposed", "programs.migrated"]) {
    const stop = new AbortController();
    const onEvent = (event: SearchEvent) => event.type === type && stop.abort(new Error("Stopped."));
    await expect(simulate({ folder, options, signal: stop.signal, onEvent })).rejects.toThrow("Stopped.");
  }
  expect(decisions((await simulate({ folder, options })).events)).toEqual(decisions(whole.events));
});

test("more --programs after refinement go to the plans", async () => {
  const folder = newRun();
  await simulate({ folder, options: { ...small, programs: 0, refine: 3 } });
  const { events, summary } = await simulate({ folder, options: { programs: 9, refine: 5 } });
  const { programs, refinement } = replay(scheduleFold(small), events);
  const planned = programs.filter(({ island }) => island < small.islands);
  for (const { members } of refinement.islands) expect(members).toEqual(expect.arrayContaining(planned));
  const kinds = eventsOf(events, "turn.started").map(({ kind }) => kind);
  expect([summary.programs, kinds.slice(0, 5), kinds.slice(-2)]).toEqual([
    14,
    ["seed", "rewrite", "rewrite", "seed", "seed"],
    ["rewrite", "rewrite"],
  ]);
});

test("the catalogue refines too, and its tactics bring in the component that they name", async () => {
  const options = { model: "catalogue", programs: 0, refine: 24 };
  const { events } = await simulate({ folder: newRun(), options, run: improvingUntil(1) });
  expect(auditRefinement(events, 5).failed).toBe(0);
  const tactical = eventsOf(events, "rewrite.ordered").filter(({ tactic }) => tactic);
  expect(tactical.length).toBeGreaterThan(5);
  for (const { turn, tactic } of tactical) {
    const [{ program }] = eventsOf(events, "program.added").filter((added) => added.program.id === turn);
    expect(program.steps.some(({ component }) => tactic?.idea.endsWith(` ${component}.`))).toBe(true);
  }
});

test("the best solution is kept apart from the best program, even if its program then failed", async () => {
  let evaluations = 0;
  const lucky = { ...pretendToFail("timeout"), salvage: { objective: 9999, solution: { tour: "LUCKY" } } };
  const run = (job: Job) => (++evaluations === 6 ? lucky : pretendToRun(job));
  const { summary } = await simulate({ folder: newRun(), options: { programs: 0, refine: 3, slots: 1 }, run });
  expect(summary.solutions).toHaveLength(11);
  const [{ path: file, winnersObjective }] = summary.solutions.filter(({ objective }) => objective === 9999);
  expect(JSON.parse(readFileSync(file, "utf8"))).toEqual(lucky.salvage);
  expect(winnersObjective).toBeGreaterThan(9999);
});

test("your own seed that fails stops a plan-free run before any model is asked", async () => {
  const seedProgram = path.join(scratchFolder(), "mine.ts");
  writeFileSync(seedProgram, "broken");
  const calls: ModelCall[] = [];
  const options = { programs: 0, refine: 3, seedProgram };
  const run = simulate({
    folder: newRun(),
    options,
    answer: (call) => String(calls.push(call)),
    run: () => pretendToFail(),
  });
  await expect(run).rejects.toThrow("The seed program fails");
  expect(calls).toEqual([]);
});

test("a plan-free run needs a model only for its own three roles, and tells them of a geometry's one instance", async () => {
  const script = scriptedAnswers();
  const calls: ModelCall[] = [];
  const roles = { rewriter: "scripted", tactician: "scripted", debugger: "scripted" };
  const { summary } = await simulate({
    folder: newRun(),
    task: await loadTask("hexagons-3"),
    options: { model: "catalogue", roles, kit: false, programs: 0, refine: 1 },
    answer: (call) => script(calls[calls.push(call) - 1].prompt),
    run: (job) => pretendToScore({ ...job, instance: { "data/nodes.csv": "" } }, 2.5),
  });
  expect([summary.answeredBy, summary.best.train.fitness]).toEqual([["scripted"], -2.5]);
  expect(calls[0].prompt.system).toMatch(/on the one instance below.*and no tables\..*no known configuration/s);
});
