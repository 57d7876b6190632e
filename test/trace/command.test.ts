/** The command on real runs: the CLI, nats-server and the sandbox, with the scripted model server. */
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from "vitest";
import { rolesFor } from "../../src/actors/roles/index.ts";
import { RunFolder } from "../../src/store/run-folder.ts";
import type { TracedMessage } from "../../src/store/trace.ts";
import { heurevo, heurevoJson, heurevoLines } from "../support/cli.ts";
import { type ModelRequest, type ModelServer, startModelServer } from "../support/model-server.ts";
import { scratchFolder } from "../support/scratch.ts";
import { fence, roleOf, scriptedAnswers } from "../support/script.ts";
import { simulate } from "../support/simulation.ts";
import { startCollector } from "./collector.ts";

const CRASH = `Here\x1b]0;title\x07 it is.\n${fence("typescript", 'if (true)\n\tthrow new Error("\\x1b[2Jbroken");')}`;
const until = (condition: () => unknown) => vi.waitUntil(condition, { timeout: 100_000 });

/** One island whose plan is reviewed at once, and whose every component is reviewed. */
const SEARCH = { islands: 1, localVisits: 1, programs: 4, plateau: 1000, reviewMin: 1, reviewMax: 1, budget: 30 };

function startRun(folder: string, { url }: ModelServer) {
  const settings = { ...SEARCH, screen: 0, concurrency: 1, model: "scripted", baseUrl: url, out: folder };
  const flags = Object.entries(settings).flatMap(([name, value]) => [
    `--${name.replace(/[A-Z]/, (capital) => `-${capital.toLowerCase()}`)}`,
    value,
  ]);
  return heurevo(["run", "tsp", ...flags]);
}

function startFollowing(folder: string, ...flags: string[]) {
  const process = heurevo(["trace", folder, "--follow", ...flags]);
  const follower = { process, output: "" };
  process.stdout.on("data", (chunk) => {
    follower.output += chunk;
  });
  return follower;
}

describe("a run with a crash, a plan review and a component review", () => {
  const folder = path.join(mkdtempSync(path.join(tmpdir(), "heurevo-test-")), "run");
  let server: ModelServer;
  let messages: TracedMessage[];
  let followed: { exitCode?: number; stdout: string };
  const callTo = (role: string) => messages.find(({ subject }) => subject.endsWith(`.agent.${role}`)) as TracedMessage;
  const promptOf = (role: string) => server.requests.find((request) => roleOf(request) === role) as ModelRequest;

  beforeAll(async () => {
    const crashes = [CRASH];
    server = await startModelServer({ answer: scriptedAnswers({ overrides: { coder: () => crashes.pop() } }) });
    const run = startRun(folder, server);
    await until(() => RunFolder.isRun(folder) || run.exitCode !== null);
    followed = await startFollowing(folder, "--json").process;
    const { exitCode, stderr } = await run;
    expect(exitCode, stderr).toBe(0);
    messages = await heurevoLines(["trace", folder]);
  });

  afterAll(async () => {
    await server.close();
    rmSync(path.dirname(folder), { recursive: true });
  });

  it("has every message but the first of a chain after its cause", () => {
    const seen = new Set<string | null>([null]);
    for (const { id, causedBy } of messages) {
      expect(seen.has(causedBy), `the cause of ${id}`).toBe(true);
      seen.add(id);
    }
    // The opening, initialization, the round, the choice of the winner, and the run's last word.
    const firsts = messages.filter(({ causedBy }) => causedBy === null);
    expect(firsts.map(({ scope }) => scope.round)).toEqual([undefined, 0, 1, undefined, undefined]);
  });

  it("has a call to each of the eight roles, and its reply", () => {
    const roles = rolesFor({ programs: 1, refine: 0 });
    expect(roles).toHaveLength(8);
    for (const role of roles) {
      const reply = messages.find(({ type, causedBy }) => type === "agent.call.reply" && causedBy === callTo(role).id);
      expect(reply?.from).toMatch(new RegExp(`^${role}-`));
    }
  });

  it("was followed to its end, message for message", () => {
    expect(followed.exitCode).toBe(0);
    expect(followed.stdout.split("\n").map((line) => JSON.parse(line))).toEqual(messages);
  });

  it("has the same ids in its log", () => {
    const lines = readFileSync(path.join(folder, "log.ndjson"), "utf8").trim().split("\n");
    const logged = lines.map((line) => JSON.parse(line)).filter(({ id, subject }) => id && subject);
    expect(logged.map(({ id, causedBy, subject, msg }) => [id, causedBy, subject, msg].join()).sort()).toEqual(
      messages
        .filter(({ type }) => !/^(archive\.|library\.read)/.test(type))
        .map(({ id, causedBy, subject, type }) => [id, causedBy, subject, type].join())
        .sort(),
    );
  });

  it("reads as chapters of trees", async () => {
    const { stdout } = await heurevo(["trace", folder]);
    expect(stdout.match(/^[A-Z].*?(?= {2})/gm)).toEqual([
      "Opening",
      "Initialization · island 0",
      "Round 1 · island 0 · plan review",
      "Choice of the winner",
    ]);
    expect(stdout).toMatch(
      new RegExp(`^${callTo("debugger").id} .*s  ├─ island-0 → debugger .* tokens  on agent.debugger$`, "m"),
    );
    expect(stdout).toMatch(/evaluate .* crashed [\s\S]*candidate.rejected {2}crashed/);
    expect(stdout).not.toMatch(/archive|unanswered|waiting|(?!\n)\p{Cc}/u);
  });

  it("opens a call with its exact prompt and reply", async () => {
    const { system, user } = promptOf("coder");
    const [opened, { stdout }] = await Promise.all([
      heurevoJson(["trace", folder, "--message", callTo("coder").id]),
      heurevo(["trace", folder, "--message", "p1/coder/1"]),
    ]);
    expect(opened.exchange).toEqual({ system, user, reply: CRASH });
    expect(stdout).toContain(`── User prompt ──\n${user}`);
    expect(stdout).toContain("\tthrow new Error");
    expect(stdout).not.toMatch(/(?![\n\t])\p{Cc}/u);
  });

  it("exports a trace for each chapter, with true parents, times and tokens", async () => {
    const { url, spans } = await startCollector();
    const { stdout } = await heurevo(["trace", folder, "--otlp", url, "--all"]);
    expect(stdout).toBe(`Sent ${spans.length} spans in 4 traces to ${url}.`);
    expect(new Set(spans.map(({ traceId }) => traceId)).size).toBe(4);
    const spanOf = new Map(spans.map((span) => [span.attributes["messaging.message.id"], span]));
    for (const { id, causedBy, time, subject } of messages) {
      const cause = causedBy === null ? undefined : spanOf.get(causedBy);
      if (subject.includes(".reply.")) expect(cause?.end).toBe(Date.parse(time));
      else expect(spanOf.get(id)?.start).toBe(Date.parse(time));
      if (cause && spanOf.has(id)) {
        expect(spanOf.get(id)).toMatchObject({ traceId: cause.traceId, parentSpanId: cause.spanId });
      }
    }
    expect(spanOf.get(callTo("coder").id)?.attributes).toMatchObject({
      "gen_ai.request.model": "scripted",
      "gen_ai.usage.output_tokens": Math.ceil(CRASH.length / 4),
    });
  });

  it("says so when the collector refuses, or is gone", async () => {
    const { url, close } = await startCollector();
    const refused = await heurevo(["trace", folder, "--otlp", `${url}/elsewhere`]);
    expect(refused).toMatchObject({ exitCode: 1, stderr: expect.stringContaining("refused the spans (HTTP 404); ") });
    close();
    const gone = await heurevo(["trace", folder, "--otlp", url], { env: { OTEL_EXPORTER_OTLP_TIMEOUT: "500" } });
    expect(gone).toMatchObject({ exitCode: 1, stderr: expect.stringMatching(/^No collector .*ECONNREFUSED.*; start/) });
  });

  it.concurrent.for([
    [["--round", "9"], "No message matches --round 9; choose from 0 to 1."],
    [["--island", "x"], "It takes a whole number; "],
    [["--message", "nothing"], "This run has no message nothing; "],
    [["--otlp", "collector"], "It takes an address such as "],
    [["--mermaid", "--json"], "cannot be used with"],
  ] as const)("refuses %j", async ([flags, sentence], { expect }) => {
    expect(await heurevo(["trace", folder, ...flags])).toMatchObject({
      exitCode: 2,
      stdout: "",
      stderr: expect.stringContaining(sentence),
    });
  });
});

it("follows a run until Ctrl-C or until it is killed, and shows its resume", async () => {
  const folder = path.join(scratchFolder(), "run");
  const script = scriptedAnswers();
  const server = await startModelServer({
    answer: (request) => (roleOf(request) === "coder" ? new Promise<string>(() => undefined) : script(request)),
  });
  const run = startRun(folder, server);
  onTestFinished(() => {
    run.kill("SIGKILL");
    return server.close();
  });
  await until(() => server.requests.some((request) => roleOf(request) === "coder"));
  const [impatient, patient] = [startFollowing(folder), startFollowing(folder)];
  const mistyped = heurevo(["trace", folder, "--follow", "--role", "codr"]);
  const warning = once(mistyped.stderr, "data");
  const watcher = startFollowing(folder, "--json", "--role", "coder");
  await until(() => watcher.output.includes("agent.coder") && patient.output && impatient.output);
  expect(String(await warning)).toMatch(/^No message matches --role codr; choose one of .* as the run goes on/);

  const { stdout: snapshot } = await heurevo(["trace", folder]);
  expect(snapshot).toMatch(/coder {2}agent.call {2}waiting/);
  impatient.process.kill("SIGINT");
  expect(await impatient.process).toMatchObject({ exitCode: 0, stdout: expect.stringContaining("waiting") });
  run.kill("SIGKILL");
  expect(await patient.process).toMatchObject({ exitCode: 0, stdout: expect.stringMatching(/coder .* unanswered/) });
  expect([(await watcher.process).exitCode, (await mistyped).exitCode]).toEqual([0, 2]);

  await simulate({ folder, options: {} });
  const { stdout } = await heurevo(["trace", folder, "--program", "p1", "--role", "coder"]);
  expect(stdout).toMatch(/^Initialization.*\n.*\n.*coder .* unanswered .*\n +── resumed .*\n.*\n.*coder .* tokens .*$/);
});

it("shows no prompt for the catalogue", async () => {
  const folder = path.join(scratchFolder(), "run");
  await simulate({ folder, options: { ...SEARCH, programs: 2, model: "catalogue" } });
  const { stdout } = await heurevo(["trace", folder, "--message", "p1/coder/1"]);
  expect(stdout).toContain("by the catalogue");
  expect(stdout).toMatch(/── Prompt ──\nNone: the catalogue answers by rules.$/);
});
