import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { Fault } from "../../src/errors.ts";
import type { SearchEvent } from "../../src/method/events.ts";
import { totalSpending } from "../../src/method/spending.ts";
import { SandboxError } from "../../src/sandbox/index.ts";
import { auditHistory, eventsOf } from "../support/audit.ts";
import { scratchFolder } from "../support/scratch.ts";
import { scriptedAnswers } from "../support/script.ts";
import { pretendToFail, pretendToRun, simulate } from "../support/simulation.ts";

const script = scriptedAnswers();
const small = { islands: 2, programs: 14, plateau: 0.5 };
const decisions = (events: SearchEvent[]) => events.filter(({ type }) => !/^run\.(started|stopped)/.test(type));

test("a run that is stopped again and again ends as an unbroken one, and repeats no answered call", async () => {
  const unbroken = await simulate({ folder: scratchFolder(), options: small });
  const folder = scratchFolder();
  const answered = new Set<string>();
  let stops = 0;
  for (; ; stops++) {
    const stop = new AbortController();
    let heard = 0;
    const sitting = simulate({
      folder,
      options: small,
      signal: stop.signal,
      answer: ({ id, prompt }) => (answered.has(id) ? "A repeated call spoils the history." : script(prompt)),
      onEvent(event) {
        if (event.type === "agent.answered") answered.add(event.call);
        if (++heard === 4 + (stops % 5)) stop.abort(new Error("stop"));
      },
    });
    const result = await sitting.catch((error) => void expect(error.message).toBe("stop"));
    if (!result) continue;
    const withoutEndings = (events: SearchEvent[]) => decisions(events).filter(({ type }) => type !== "run.finished");
    expect(withoutEndings(result.events)).toEqual(withoutEndings(unbroken.events));
    expect(result.summary.best).toMatchObject({
      program: unbroken.summary.best.program,
      test: unbroken.summary.best.test,
    });
    break;
  }
  expect(stops).toBeGreaterThan(10);
});

test("resuming a finished run repeats nothing, and more programs extend it, also with another model", async () => {
  const folder = scratchFolder();
  const first = await simulate({ folder, options: small });
  const forbidden = () => Promise.reject(new Error("nothing is left to do"));
  expect((await simulate({ folder, options: {}, answer: forbidden, run: forbidden })).summary).toEqual(first.summary);

  const { events, summary } = await simulate({ folder, options: { programs: 20, model: "another" } });
  expect(events.slice(0, first.events.length)).toEqual(first.events);
  auditHistory(events, { ...small, programs: 20, sequential: false });
  expect(summary).toMatchObject({ programs: 20, answeredBy: ["scripted", "another"] });
});

test("five fresh seeds that fail stop the run with their reasons, and a resume tries again", async () => {
  const folder = scratchFolder();
  const options = { islands: 1, programs: 4, debugAttempts: 1 };
  let written = 0;
  const failing = simulate({
    folder,
    options,
    answer: ({ role, prompt }) =>
      ["coder", "debugger"].includes(role) ? `\`\`\`ts\nthrow new Error("${written++}");\n\`\`\`` : script(prompt),
    run: () => pretendToFail(),
  });
  await expect(failing).rejects.toThrow(
    /Island 0 got no valid seed in 5 fresh attempts[\s\S]*crashed on seed\d: It broke/,
  );
  expect(written).toBe(10);

  const { summary, events } = await simulate({ folder, options });
  expect(summary).toMatchObject({ status: "finished", programs: 4, attempts: { candidates: 9, validAtFirstTry: 4 } });
  expect(eventsOf(events, "agent.answered").map(({ call }) => call)).toContain("p1.6/coder/1");
});

test("an unusable plan goes back with the reason; three stop the run, and a resume asks again", async () => {
  const folder = scratchFolder();
  const prompts: string[] = [];
  const wrong = {
    plans: [{ idea: "I.", steps: [{ component: "magic", subgoal: "S.", annotation: "A.", type: "hybrid", share: 1 }] }],
  };
  const options = { islands: 1, programs: 4 };
  const failing = simulate({
    folder,
    options,
    answer: ({ role, prompt }) =>
      role === "planner" && prompts.push(prompt.user) ? JSON.stringify(wrong) : script(prompt),
  });
  await expect(failing).rejects.toThrow(
    "The planner gave no usable reply in 3 attempts (The library has no component magic.",
  );
  expect(prompts.map((prompt) => prompt.includes("The library has no component magic"))).toEqual([false, true, true]);
  expect((await simulate({ folder, options })).summary.status).toBe("finished");
});

test("a cost cap counts calls in flight, ends with the best program so far, and can be raised", async () => {
  const folder = scratchFolder();
  // A call costs $1, and could have cost $2.
  const priced = { prices: { scripted: { input: 0, output: 10_000 } }, maxOutputTokens: 200 };
  let [started, ended] = [0, 0];
  const capped = await simulate({
    folder,
    options: { islands: 4, programs: 24, concurrency: 8, maxCost: 15, ...priced },
    async answer({ prompt }) {
      expect(ended + 2 * (++started - ended)).toBeLessThanOrEqual(15);
      await sleep(30);
      ended++;
      return script(prompt);
    },
  });
  expect(capped.summary).toMatchObject({
    status: "stopped",
    cause: expect.stringContaining("$14.00 of the $15 cap"),
    best: { test: { fitness: expect.any(Number) } },
  });
  expect([started, totalSpending(capped.summary.spending).cost]).toEqual([14, 14]);
  expect((await simulate({ folder, options: { maxCost: 100 } })).summary).toMatchObject({
    status: "finished",
    programs: 24,
  });
});

test("a cap that allows no program at all is a failure with its cause", async () => {
  const options = { ...small, maxCost: 0.5, prices: { scripted: { input: 0, output: 10_000 } } };
  await expect(simulate({ folder: scratchFolder(), options })).rejects.toThrow(
    /\$0\.00 of the \$0\.5 cap.*higher --max-cost/,
  );
});

test("a failure of the sandbox is retried, and one that lasts stops the run without blaming a program", async () => {
  let runs = 0;
  const broken = () => Promise.reject(new SandboxError("No room for a scratch folder"));
  const passing = await simulate({
    folder: scratchFolder(),
    options: { islands: 1, programs: 4 },
    run: (job) => (++runs % 9 === 0 ? broken() : pretendToRun(job)),
  });
  expect(passing.summary.attempts.rejected).toBe(0);

  const events: SearchEvent[] = [];
  await expect(
    simulate({ folder: scratchFolder(), options: small, run: broken, onEvent: (event) => events.push(event) }),
  ).rejects.toThrow("No room");
  expect(events.at(-1)).toEqual({
    type: "run.stopped",
    cause: expect.stringContaining("No room for a scratch folder"),
  });
  expect(eventsOf(events, "candidate.rejected")).toEqual([]);
});

test("a solution beyond a proven bound stops the run", async () => {
  const run: typeof pretendToRun = (job) => ({
    solution: null,
    execution: { ...pretendToRun(job).execution, objective: 1 },
  });
  await expect(simulate({ folder: scratchFolder(), options: small, run })).rejects.toThrow(
    /beyond the proven bound \d+; the bound or the verifier of tsp is wrong/,
  );
});

test.each(["coder", "code-improver", "interpreter", "plan-improver", "component-improver"])(
  "a quota that runs out at the %s stops the run with that cause, and costs no island anything",
  async (role) => {
    const folder = scratchFolder();
    const options = { ...small, concurrency: 2, programs: 16, reviewMin: 1, reviewMax: 1 };
    const spent = simulate({
      folder,
      options,
      answer: (call) => (call.role === role ? Promise.reject(new Fault("The quota is spent.")) : script(call.prompt)),
    });
    await expect(spent).rejects.toStrictEqual(new Fault("The quota is spent."));
    const { events } = await simulate({ folder, options });
    expect(auditHistory(events, { ...options, sequential: false })).toMatchObject({
      failedVisits: 0,
      failedReviews: 0,
    });
  },
);
