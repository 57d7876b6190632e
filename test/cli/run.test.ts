import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { execa } from "execa";
import { beforeAll, describe, expect, test } from "vitest";
import { auditHistory } from "../support/audit.ts";
import { heurevo, heurevoJson, heurevoLines } from "../support/cli.ts";
import { scratchFolder } from "../support/scratch.ts";

describe("a search with the catalogue, on a real server", () => {
  let run: string;
  let result: Awaited<ReturnType<typeof heurevo>>;

  beforeAll(async () => {
    run = mkdtempSync(path.join(tmpdir(), "heurevo test-"));
    const config = `${run}.yaml`;
    writeFileSync(config, "islands: 1\nlocalVisits: 1\nprograms: 99\nplateau: 1\nreviewMin: 1\nreviewMax: 1\n");
    result = await heurevo([
      "run",
      "tsp",
      "--config",
      config,
      "--programs",
      4,
      "--budget",
      0.5,
      "--concurrency",
      1,
      "--out",
      run,
    ]);
    return () => {
      for (const each of [run, config]) rmSync(each, { recursive: true });
    };
  });

  test("it shows progress in plain lines, and ends with the plan, the gaps and the command to use", () => {
    expect(result.exitCode, result.stderr).toBe(0);
    expect(result.stderr).toMatch(/^\[3\/4, best gap [\d.]+%, about \d+ s left\] island 0 seed p3, \w+ > /m);
    expect(result.stderr).not.toContain("\u001b");
    expect(result.stdout).toContain("Finished after 4 programs, 1 plan review and 1 component review.");
    expect(result.stdout).toContain("the catalogue (rules, no language model)");
    expect(result.stdout).toMatch(/1\. +\w+ +[\d.]+ s +gap [\d.]+% +first solution/);
    expect(result.stdout).toMatch(/train +gap [\d.]+%\n +validation +gap [\d.]+%\n +test +gap [\d.]+%/);
    expect(result.stdout).toContain(`heurevo solve '${run}' INSTANCE`);
    expect(existsSync(path.join(run, "live.json"))).toBe(false);
  });

  test("history gives the paper's decisions, as JSON and as text", async () => {
    auditHistory(await heurevoLines(["history", run]), { islands: 1, programs: 4, W: 1, plateau: 1 });
    expect((await heurevo(["history", run])).stdout).toMatch(
      /round\.started +round 1 goes to island 0 for a plan review/,
    );
  });

  test("resume of the finished run gives its summary in the stated shape", async () => {
    const split = { fitness: expect.any(Number), gap: expect.any(Number) };
    const best = {
      program: expect.stringMatching(/^p\d$/),
      path: path.join(run, "best/program.ts"),
      train: split,
      validation: split,
      test: split,
    };
    expect(await heurevoJson(["resume", run])).toMatchObject({ status: "finished", programs: 4, bus: "nats", best });
  });

  test("the winner solves an instance, and its solution verifies again", async () => {
    const out = path.join(scratchFolder(), "tour.json");
    const solved = await heurevoJson(["solve", run, "seed7", "--budget", 2, "--out", out]);
    expect(solved.solution.tour).toHaveLength(350);
    expect(await heurevoJson(["verify", "tsp", "seed7", "--solution", out])).toEqual({
      feasible: true,
      objective: solved.objective,
      violations: [],
    });
  });

  test("an export solves an instance with node alone", async () => {
    const out = path.join(scratchFolder(), "solver");
    const { commands } = await heurevoJson(["export", run, "--out", out]);
    const { stdout } = await execa(commands.join(" && "), { cwd: out, shell: true });
    const solution = path.join(out, "solution.json");
    writeFileSync(solution, stdout.split("\n").findLast((line) => line.includes('"solution"')) ?? "");
    expect(await heurevoJson(["verify", "tsp", path.join(out, "example"), "--solution", solution])).toMatchObject({
      feasible: true,
    });
    expect(readFileSync(path.join(out, "README.md"), "utf8")).toContain("with no language model");
  });

  test.each([
    [["run", "tsp", "--out", "RUN"], "already holds a run; go on with heurevo resume"],
    [["resume", "RUN", "--programs", "3"], "This run has begun 4 programs"],
    [["resume", "RUN", "--budget", "3"], "Unknown option '--budget'"],
    [["export", "RUN", "--out", "RUN"], "is not an empty folder"],
  ])("%j is refused, and the run is as it was", async (args, message) => {
    const before = readFileSync(path.join(run, "run.json"), "utf8");
    expect(await heurevo(args.map((arg) => (arg === "RUN" ? run : arg)))).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining(message),
    });
    expect(readFileSync(path.join(run, "run.json"), "utf8")).toBe(before);
  });
});

test("a dry run needs no key, tells the cost of the paper's settings, and writes nothing", async () => {
  const cwd = scratchFolder();
  const estimate = await heurevoJson(["run", "tsp", "--model", "some-model", "--screen", 0, "--dry-run"], { cwd });
  // 200 programs on 5 instances, 14 finalists on 2, and the winner on 4, at 120 s each.
  expect(estimate).toMatchObject({ coreHours: ((1000 + 28 + 4) * 120) / 3600, calls: { least: 397, most: 577 } });
  expect(estimate.firstPrompt.tokens).toBeGreaterThan(2000);
  expect(existsSync(path.join(cwd, "runs"))).toBe(false);
});
