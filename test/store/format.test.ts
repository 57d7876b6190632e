import { cpSync, readFileSync } from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { RunReader } from "../../src/api/reader.ts";
import { auditHistory } from "../support/audit.ts";
import { heurevo, heurevoJson, heurevoLines } from "../support/cli.ts";
import { startModelServer } from "../support/model-server.ts";
import { scratchFolder } from "../support/scratch.ts";
import { roleOf, scriptedAnswers } from "../support/script.ts";

/**
 * A run as format 1 stores it, answered by the scripted server: four programs, a repair, a plan review and a revised
 * component. Never make it anew. A change that fails these tests needs a new format and a migration.
 */
function storedRun() {
  const folder = scratchFolder();
  cpSync(path.join(import.meta.dirname, "fixtures/format-1"), folder, { recursive: true });
  return folder;
}

const settings = { islands: 1, W: 1, plateau: 1 };

test("a run of format 1 opens whole: events, programs, prompts, messages and the winner", async () => {
  const run = storedRun();
  const events = await heurevoLines(["history", run]);
  expect(events).toHaveLength(34);
  auditHistory(events, { ...settings, programs: 4 });

  const reader = await RunReader.open(run);
  const programs = await reader.programs(["p1", "p2", "p3", "p4"]);
  expect(programs.map((program) => program?.parent)).toEqual([null, "p1", null, "p3"]);
  expect(programs[3]?.code).toBe(readFileSync(path.join(run, "best/program.ts"), "utf8"));
  expect((await reader.exchange("p1/debugger/1"))?.user).toContain("missing is not defined");
  expect((await heurevo(["trace", run, "--message", "p3/plan-improver/1"])).stdout).toContain(
    "# Your role: plan improver",
  );
  expect((await heurevoJson(["solve", run, "seed0"])).objective).toBe(programs[3]?.score.instances[0].objective);
});

test("it goes on from where it ended, and repeats no call", async () => {
  const run = storedRun();
  const server = await startModelServer({ answer: scriptedAnswers() });
  onTestFinished(() => server.close());
  const summary = await heurevoJson(["resume", run, "--programs", 6, "--concurrency", 1, "--base-url", server.url]);
  expect(summary).toMatchObject({ status: "finished", programs: 6 });
  expect(server.requests.map(roleOf)).toEqual([
    "plan-improver",
    "coder",
    "code-improver",
    "interpreter",
    "component-improver",
  ]);
  expect(server.requests[0].user).toContain("`method-0`: Revised.");
  auditHistory(await heurevoLines(["history", run]), { ...settings, programs: 6 });
});
