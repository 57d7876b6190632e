import path from "node:path";
import { expect, test } from "vitest";
import type { SearchEvent } from "../../src/method/events.ts";
import { componentsOf, structureOf } from "../../src/method/plan.ts";
import type { Job } from "../../src/sandbox/index.ts";
import { auditHistory, eventsOf } from "../support/audit.ts";
import { scratchFolder } from "../support/scratch.ts";
import { pretendToScore, simulate } from "../support/simulation.ts";

const options = { programs: 27, localVisits: 2, plateau: 0.001, reviewMin: 1, reviewMax: 1 };
const newRun = () => path.join(scratchFolder(), "run");

/** Three programs in a row are each the best so far, and then six are poor, so that some plans gain and some do not. */
function inWaves() {
  const order = new Map<string, number>();
  return (job: Job) => {
    if (!order.has(job.code)) order.set(job.code, order.size);
    const index = Number(order.get(job.code));
    return pretendToScore(job, index % 9 < 3 ? 28_000 - 400 * index : 29_000);
  };
}

/** The three columns of the presets' table, as a history shows them. */
function rowOf(events: SearchEvent[]) {
  const [{ plans }] = eventsOf(events, "plans.created");
  const progress = new Map<number, number>();
  const rounds: { reviewed: boolean; plateaued: boolean }[] = [];
  for (const event of events) {
    if (event.type === "island.seeded") progress.set(event.island, 0);
    if (event.type === "visit.finished") progress.set(event.island, event.H);
    if (event.type !== "round.started") continue;
    rounds.push({
      reviewed: event.action === "review",
      plateaued: Number(progress.get(event.island)) < options.plateau,
    });
  }
  // Without both kinds of round, the three rules could not be told apart.
  expect(new Set(rounds.map(({ plateaued }) => plateaued)).size).toBe(2);
  const rules = {
    never: rounds.every(({ reviewed }) => !reviewed),
    "every round": rounds.every(({ reviewed }) => reviewed),
    "on plateau": rounds.every(({ reviewed, plateaued }) => reviewed === plateaued),
  };
  const used = plans.flatMap(componentsOf);
  return [
    Object.entries(rules).find(([, holds]) => holds)?.[0],
    eventsOf(events, "agent.answered").some(({ role }) => role === "component-improver"),
    `${plans.length} islands, ${new Set(plans.map(structureOf)).size} plans`,
    new Set(used).size === used.length && plans.length > 1 ? "apart" : "overlapping",
  ];
}

test.for([
  ["full", "on plateau", true, "5 islands, 5 plans", "overlapping"],
  ["fixed-plan", "never", false, "5 islands, 5 plans", "overlapping"],
  ["component-only", "never", true, "5 islands, 5 plans", "overlapping"],
  ["always-plan", "every round", false, "5 islands, 5 plans", "overlapping"],
  ["always-plan-component", "every round", true, "5 islands, 5 plans", "overlapping"],
  ["adaptive-plan", "on plateau", false, "5 islands, 5 plans", "overlapping"],
  ["single-island", "on plateau", true, "1 islands, 1 plans", "overlapping"],
  ["shared-plan", "on plateau", true, "5 islands, 1 plans", "overlapping"],
  ["partitioned-library", "on plateau", true, "5 islands, 5 plans", "apart"],
] as const)("%s does what its row says, and the rest as the paper does", async ([preset, ...row]) => {
  const { events } = await simulate({ folder: newRun(), options: { ...options, preset }, run: inWaves() });
  expect(rowOf(events)).toEqual(row);
  expect(eventsOf(events, "library.reviewed").length > 0).toBe(row[1]);
  const plateau = { never: -Infinity, "every round": Infinity, "on plateau": options.plateau }[row[0]];
  auditHistory(events, { islands: Number.parseInt(row[2], 10), programs: 27, W: 2, plateau });
});

test("with several programs under way, always-plan still reviews in every round", async () => {
  const { events } = await simulate({
    folder: newRun(),
    options: { ...options, preset: "always-plan", concurrency: 8 },
  });
  expect(new Set(eventsOf(events, "round.started").map(({ action }) => action))).toEqual(new Set(["review"]));
});

test("single-island refuses more islands", async () => {
  const run = simulate({ folder: newRun(), options: { preset: "single-island", islands: 3 } });
  await expect(run).rejects.toThrow("has one island, not 3");
});
