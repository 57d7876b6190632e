/** Kills a run's coordinator again and again, and checks the run against an unbroken one. bench/kills.ts uses it too. */
import assert from "node:assert/strict";
import { cpSync, readdirSync, readFileSync, rmSync } from "node:fs";
import path from "node:path";
import { z } from "zod";
import { EvaluationJob } from "../../src/actors/protocol.ts";
import { RunReader } from "../../src/api/reader.ts";
import type { Random } from "../../src/kit/random.ts";
import { range } from "../../src/method/numbers.ts";
import type { Entry } from "../../src/store/journal-store.ts";
import type { Lab, Started } from "../support/lab.ts";
import { variantOf } from "../support/script.ts";
import { callKey, programKey, type StandIns, startStandIns, type Work } from "../support/stand-ins.ts";
import { gate } from "../support/until.ts";

export const PHASES = [
  "library",
  "plans",
  "seeds",
  "debugging",
  "visits",
  "plan review",
  "component review",
  "validation",
  "test",
] as const;
export type Phase = (typeof PHASES)[number];

const PROGRAMS = 4;
/** A seed that needs debugging, a visit, a plan review with its seed and visit, and a component review. */
const SEARCH = ["--programs", PROGRAMS, "--plateau", 100, "--review-min", 1, "--review-max", 1];
const ONE_AT_A_TIME = ["--concurrency", 1, "--slots", 1];

/** Other work belongs to the phase of what came before it. */
const OPENS: Record<string, Phase | undefined> = {
  "component-proposer": "library",
  planner: "plans",
  coder: "seeds",
  debugger: "debugging",
  "code-improver": "visits",
  "plan-improver": "plan review",
  "component-improver": "component review",
  validation: "validation",
  test: "test",
};

/** A call or an evaluation of the unbroken run. */
interface Step {
  key: string;
  /** What the journal keeps its result under. */
  id: string;
  phase: Phase;
  /** Milliseconds until the next step began. */
  lasted: number;
}

export interface Unbroken {
  standIns: StandIns;
  steps: Step[];
  entries: readonly Entry[];
  /** For each call, the milliseconds from its answer until the journal took it. */
  windows: number[];
}

export async function runUnbroken(lab: Lab): Promise<Unbroken> {
  const standIns = await startStandIns(lab, { faultySeeds: true });
  const { exitCode, stderr } = await lab.run(standIns.run("unbroken", ...SEARCH, ...ONE_AT_A_TIME));
  assert.equal(exitCode, 0, stderr);
  assert.deepEqual(standIns.repeats(), []);

  const reader = await RunReader.open(lab.path("unbroken"));
  const entries = await reader.entries();
  assert.equal(announcedIn(reader.folder.path), entries.filter(({ event }) => !event.type.startsWith("run.")).length);
  const ids = await idsByKey(reader);
  let phase: Phase = "library";
  const steps = standIns.begun.map(({ key, kind, answeredAt = 0 }, index): Step => {
    phase = OPENS[kind] ?? phase;
    const lasted = (standIns.begun[index + 1]?.answeredAt ?? answeredAt) - answeredAt;
    return { key, id: z.string().parse(ids.get(key)), phase, lasted };
  });
  assert.deepEqual(new Set(steps.map((step) => step.phase)), new Set(PHASES));
  const windows = entries.flatMap(({ event, time }) => {
    const work = event.type === "agent.answered" && standIns.begun.find(({ key }) => ids.get(key) === event.call);
    return work ? [Date.parse(time) - Number(work.answeredAt)] : [];
  });
  return { standIns, steps, entries, windows };
}

async function idsByKey(reader: RunReader) {
  const ids = new Map<string, string>();
  for (const message of (await reader.messages()).messages) {
    if (message.type === "evaluate") {
      const { id, code, instance } = EvaluationJob.parse(await reader.body(message));
      ids.set(programKey(variantOf(code), instance.name), id);
    } else if (message.type === "agent.call") {
      const id = String(message.facts.call);
      ids.set(callKey((await reader.exchange(id)) ?? assert.fail(`${id} has no exchange`)), id);
    }
  }
  return ids;
}

/** A kill comes `delay` milliseconds after a step has begun, and at the latest as the next one does. */
export interface Kill {
  step: number;
  delay: number;
}

/** One kill for each phase given, all at different steps. The last step has no next one to stop at, and is left out. */
export function drawKills({ steps }: Unbroken, phases: readonly (Phase | "any")[], random: Random): Kill[] {
  const kills: Kill[] = [];
  for (const phase of phases) {
    const free = range(steps.length - 1).filter((index) => !kills.some(({ step }) => step === index));
    const within = free.filter((index) => phase === "any" || steps[index].phase === phase);
    const step = within[random.below(within.length)];
    kills.push({ step, delay: random.below(steps[step].lasted + 1) });
  }
  return kills.sort((a, b) => a.step - b.step);
}

/** Throws unless the kills lost nothing. Answers with the work that was under way at a kill, and so was done again. */
export async function runBroken(lab: Lab, unbroken: Unbroken, name: string, kills: Kill[]): Promise<Work[]> {
  const { standIns, steps } = unbroken;
  const folder = lab.path(name);
  const start = (sitting: number) =>
    lab.start(
      sitting === 0 ? standIns.run(name, ...SEARCH, ...ONE_AT_A_TIME) : ["resume", name, "--json", ...ONE_AT_A_TIME],
    );
  standIns.begun = [];

  const wrecks = [];
  for (const [sitting, kill] of kills.entries()) {
    await strike(start(sitting), unbroken, kill);
    await lab.emptied();
    assert.deepEqual(readdirSync(lab.temporary), [], "temporary folders were left behind");
    wrecks.push({ ...(await examine(folder, steps)), begun: standIns.begun.length, time: new Date().toISOString() });
  }
  standIns.onWork = () => undefined;
  const { exitCode, stdout, stderr } = await start(kills.length).ended;
  assert.equal(exitCode, 0, stderr);
  assert.equal(JSON.parse(stdout).programs, PROGRAMS);
  await lab.emptied();

  const reader = await RunReader.open(folder);
  const entries = await reader.entries();
  const jobs = await jobsIn(reader);
  for (const { entries: committed, finished, begun, time } of wrecks) {
    assert.deepEqual(entries.slice(0, committed.length), committed, "committed events changed");
    const later = standIns.begun.slice(begun).map(({ key }) => key);
    const askedLater = jobs.filter((job) => job.time > time).map(({ id }) => id);
    const repeated = finished.filter(({ key, id }) => later.includes(key) || askedLater.includes(id));
    assert.deepEqual(repeated, [], "finished work was repeated");
  }
  assert.deepEqual(decisionsIn(entries), decisionsIn(unbroken.entries));
  assert.deepEqual(new Set(standIns.begun.map(({ key }) => key)), new Set(steps.map(({ key }) => key)));

  return standIns.begun.filter(({ key }, index, all) => all.findLastIndex((last) => last.key === key) > index);
}

async function strike(run: Started, { standIns, steps }: Unbroken, { step, delay }: Kill) {
  const due = gate();
  let timer: NodeJS.Timeout | undefined;
  standIns.onWork = ({ key }) => {
    const index = steps.findIndex((other) => other.key === key);
    if (index === step) timer = setTimeout(due.open, delay);
    if (index <= step) return undefined;
    due.open();
    return new Promise(() => undefined);
  };
  await Promise.race([due.opened, run.ended]);
  clearTimeout(timer);
  const { signal, stderr } = await run.kill();
  assert.equal(signal, "SIGKILL", `the run ended before its kill:\n${stderr}`);
}

/** Reads a copy, since opening a journal repairs it, and that is for the resume to do. */
export async function examine<Job extends { id: string }>(folder: string, jobs: Job[]) {
  const copy = `${folder}-copy`;
  cpSync(folder, copy, { recursive: true });
  const reader = await RunReader.open(copy);
  const entries = await reader.entries();
  const ids = jobs.map(({ id }) => id);
  const results = await reader.recall(z.unknown(), ids);
  rmSync(copy, { recursive: true });

  assert.ok(announcedIn(folder) <= decisionsIn(entries).length, "an announced event is not in the journal");
  return { entries, finished: jobs.filter((_, index) => results[index] !== undefined) };
}

/** The search's events are announced once they are committed, and the log takes that down at once. */
function announcedIn(folder: string) {
  const log = readFileSync(path.join(folder, "log.ndjson"), "utf8");
  return log.match(/"subject":"heurevo\.\w+\.event\.(?!run\.)/g)?.length ?? 0;
}

/** The calls and evaluations that were asked for, according to the trace. */
export async function jobsIn(reader: RunReader) {
  const { messages } = await reader.messages();
  const jobs = messages.filter(({ type }) => type === "agent.call" || type === "evaluate");
  const Job = z.object({ id: z.string() });
  return Promise.all(jobs.map(async (job) => ({ time: job.time, id: Job.parse(await reader.body(job)).id })));
}

/** Prompts quote measured times, so counts of tokens vary with them. */
function decisionsIn(entries: readonly Entry[]): unknown[] {
  const events = entries.map(({ event }) => event).filter(({ type }) => !["run.started", "run.stopped"].includes(type));
  return JSON.parse(JSON.stringify(events, (key, value) => (["usage", "seconds"].includes(key) ? undefined : value)));
}
