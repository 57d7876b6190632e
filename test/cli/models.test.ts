import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { RunReader } from "../../src/api/reader.ts";
import { open } from "../sandbox/needs.ts";
import { eventsOf } from "../support/audit.ts";
import { heurevo, heurevoJson, heurevoLines } from "../support/cli.ts";
import { type ModelServerOptions, startModelServer } from "../support/model-server.ts";
import { scratchFolder } from "../support/scratch.ts";
import { edit, fence, programs, roleOf, scriptedAnswers } from "../support/script.ts";

const KEY = "sk-test-0123456789abcdefghij";
const env = { OPENAI_API_KEY: KEY };
const tiny = ["--islands", 1, "--local-visits", 1, "--budget", 5, "--screen", 0];

async function serve(options: ModelServerOptions) {
  const server = await startModelServer({ key: KEY, ...options });
  onTestFinished(() => server.close());
  return { server, flags: ["--model", "scripted", "--base-url", server.url] };
}

test.each(["responses", "chat"] as const)(
  "a search completes on the %s API, and the debugger repairs a crash",
  async (api) => {
    const crash = `console.error("key:", process.env.OPENAI_API_KEY); missing();`;
    const answer = scriptedAnswers({
      overrides: {
        coder: ({ user }) =>
          user.includes("Idea 1.") ? fence("ts", `${crash}\n${programs.typescript(5)}`) : undefined,
        debugger: ({ user }) =>
          /key: undefined[\s\S]*missing is not defined/.test(user) ? edit(crash, "") : "I was not told what failed.",
      },
    });
    const { server, flags } = await serve({ apis: [api], answer });
    const [out, config] = ["run", "prices.json"].map((name) => path.join(scratchFolder(), name));
    writeFileSync(
      config,
      JSON.stringify({ prices: { scripted: { input: 1, output: 10 } }, reviewMin: 1, reviewMax: 1 }),
    );
    const result = await heurevo(
      [
        "run",
        "tsp",
        ...flags,
        ...tiny,
        "--programs",
        4,
        "--plateau",
        1,
        "--concurrency",
        1,
        "--config",
        config,
        "--log-level",
        "trace",
        "--out",
        out,
      ],
      { env },
    );

    expect(result.exitCode, result.stderr).toBe(0);
    expect(new Set(server.requests.map(roleOf)).size).toBe(8);
    expect(new Set(server.requests.map((request) => request.api))).toEqual(new Set([api]));
    const events = await heurevoLines(["history", out]);
    expect(eventsOf(events, "candidate.rejected")).toMatchObject([{ candidate: "p1", attempt: 0, verdict: "crashed" }]);
    expect(eventsOf(events, "program.added")).toHaveLength(4);
    expect(result.stderr).toMatch(/[\d,]+ tokens, \$0\.\d\d\]/);
    expect(result.stdout).toMatch(/debugger +1 +[\d,]+ +0 +\d+ +\$0\.01/);
    expect(result.stdout).toContain("3 of 4 programs were valid at the first try");

    const reader = await RunReader.open(out);
    const bodies = await Promise.all((await reader.messages()).messages.map((message) => reader.body(message)));
    const files = readdirSync(out, { recursive: true }).map((name) => path.join(out, String(name)));
    const texts = files.filter((file) => statSync(file).isFile()).map((file) => readFileSync(file, "latin1"));
    expect(
      [result.stdout, result.stderr, JSON.stringify(bodies), ...texts].filter((text) => text.includes(KEY)),
    ).toEqual([]);
  },
);

test.for([
  { language: "python", flags: ["--runtime", "python", "--no-kit"], file: "program.py" },
  { language: "cpp", flags: ["--runtime", "cpp"], file: "program.cpp" },
] as const)(
  "a search completes in $language",
  { timeout: 600_000 },
  async ({ language, flags: runtime, file }, context) => {
    await open(context, { runtime: language });
    const { flags, server } = await serve({ answer: scriptedAnswers({ language }) });
    const out = scratchFolder();
    const summary = await heurevoJson(["run", "tsp", ...flags, ...tiny, ...runtime, "--programs", 2, "--out", out], {
      env,
    });
    expect(summary).toMatchObject({
      status: "finished",
      attempts: { rejected: 0 },
      best: { path: path.join(out, "best", file) },
    });
    expect(server.requests[0].system).toContain(`\`\`\`${language}`);
    expect((await heurevoJson(["solve", out, "seed0"])).solution.tour).toHaveLength(350);
  },
);

test("a wrong key stops the run with its cause, and the right one resumes it", async () => {
  const { flags } = await serve({ answer: scriptedAnswers() });
  const out = scratchFolder();
  const wrong = "sk-wrong-0123456789abcdefghij";
  const stopped = await heurevo(["run", "tsp", ...flags, ...tiny, "--programs", 2, "--out", out], {
    env: { OPENAI_API_KEY: wrong },
  });
  expect(stopped).toMatchObject({ exitCode: 1, stderr: expect.stringContaining("OPENAI_API_KEY") });
  expect(stopped.stderr + readFileSync(path.join(out, "log.ndjson"), "utf8")).not.toContain(wrong);
  expect(await heurevoJson(["resume", out], { env })).toMatchObject({ status: "finished", programs: 2 });
});

test("rate limits and an outage count against no island, and each role can have its own model", async () => {
  const script = scriptedAnswers();
  const troubles = [{ status: 429, headers: { "retry-after": "0" } }, { status: 503 }];
  const { flags, server } = await serve({
    answer: (request) => (roleOf(request) === "code-improver" && troubles.shift()) || script(request),
  });
  const [out, config] = ["run", "roles.yaml"].map((name) => path.join(scratchFolder(), name));
  writeFileSync(config, "roles:\n  coder: strong\n  interpreter: catalogue\n");
  const summary = await heurevoJson(
    ["run", "tsp", ...flags, ...tiny, "--programs", 2, "--config", config, "--out", out],
    { env },
  );
  expect(summary).toMatchObject({
    attempts: { rejected: 0, validAtFirstTry: 2 },
    answeredBy: ["scripted", "strong", "catalogue"],
  });
  expect(server.requests.filter(({ model }) => model === "strong").map(roleOf)).toEqual(["coder"]);
});

test("a search completes through the inbox", async () => {
  const script = scriptedAnswers();
  const out = scratchFolder();
  const inbox = path.join(out, "inbox");
  const answering = setInterval(() => {
    for (const name of existsSync(inbox) ? readdirSync(inbox) : []) {
      const reply = path.join(inbox, name.replace(".prompt.md", ".reply.md"));
      if (!name.endsWith(".prompt.md") || existsSync(reply)) continue;
      const [system, user] = readFileSync(path.join(inbox, name), "utf8").split("\n# Request\n\n");
      writeFileSync(reply, script({ system, user }));
    }
  }, 50);
  onTestFinished(() => clearInterval(answering));
  expect(await heurevoJson(["run", "tsp", "--model", "inbox", ...tiny, "--programs", 2, "--out", out])).toMatchObject({
    answeredBy: ["inbox"],
    attempts: { rejected: 0 },
  });
});
