import { describe, expect, onTestFinished, test, vi } from "vitest";
import { apiError, type ScriptedReply } from "../../support/model-server.ts";
import { connect, fault, KEY, open, serve } from "../harness.ts";

const PAGE = "<!doctype html><title>Chat</title>";

describe.each(["chat", "responses"] as const)("on %s, what waiting cannot mend is a fault at once", (api) => {
  test.each<[ScriptedReply, RegExp]>([
    [apiError(401, "Incorrect API key provided"), /refuses the key in OPENAI_API_KEY.*; set it/],
    [{ status: 400, body: [{ error: { message: "API key not valid." } }] }, /refuses the key.*API key not valid/],
    [apiError(429, "You exceeded your current quota", "insufficient_quota"), /quota is spent.*add credit/],
    [apiError(402, "Payment required"), /quota is spent/],
    [{ status: 200, body: { error: { code: 402, message: "No credits" } } }, /quota is spent \(No credits\)/],
    [apiError(404, "No such thing", "model_not_found"), /does not know the model "scripted".*--model/],
    [{ status: 404, body: { message: "The model `a-2.5` does not exist." } }, /does not know the model/],
    [{ status: 404, body: { error: 'model "scripted" not found, try pulling it first' } }, /pulling it first/],
    [apiError(400, "Too much", "context_length_exceeded"), /promptLimit \(--prompt-limit/],
    [apiError(500, "the request exceeds the available context size"), /promptLimit/],
    [apiError(429, "Request too large for m on tokens per min (TPM): Limit 30000"), /promptLimit/],
    [{ status: 413 }, /promptLimit/],
    [apiError(400, "Something new"), /rejects the request.*Something new/],
    [{ status: 200, body: PAGE }, /does not answer like.*a web page, "Chat".*--base-url/],
    [{ status: 200, body: null }, /does not answer like/],
  ])("%j", async (reply, message) => {
    const { ask, server } = await connect(() => reply, { api });
    await expect(ask()).rejects.toMatchObject(fault(message));
    expect(server.requests).toHaveLength(1);
  });
});

test("a prompt that a filter turns down is a refusal, and does not stop the run", async () => {
  const { ask } = await connect(() => apiError(400, "The prompt was filtered", "content_filter"));
  expect((await ask()).defect).toMatch(/filtered/);
});

test("a base URL with a wrong path is a fault once both APIs have been tried", async () => {
  const server = await serve({ answer: () => "ok" });
  const { ask } = open({ model: "m", baseUrl: server.url.replace("/v1", "") });
  await expect(ask()).rejects.toMatchObject(fault(/no such route.*ends in \/v1/));
  expect(server.paths).toEqual(["/chat/completions", "/responses"]);
});

test("an address that has never answered is a fault within seconds", async () => {
  const { ask, server } = await connect(() => "ok");
  await server.close();
  const started = performance.now();
  await expect(ask()).rejects.toMatchObject(fault(/cannot be reached.*ECONNREFUSED.*--base-url/));
  expect(performance.now() - started).toBeLessThan(10_000);
});

describe("the key", () => {
  test("is hidden before a message is clipped", async () => {
    const { ask } = await connect(() => apiError(401, `${"x".repeat(285)}${KEY} ${KEY}`));
    const error = await ask().catch((thrown: Error) => thrown);
    expect(error).toMatchObject(fault(/x\[key]/));
    expect(error).not.toHaveProperty("cause");
  });

  test("is hidden in notices", async () => {
    const { ask, notices, close } = await connect(() => ({ status: 503, body: `No room for ${KEY}` }));
    const asked = expect(ask()).rejects.toMatchObject({ name: "AbortError" });
    await vi.waitFor(() => expect(notices[0]).toContain("No room for [key]"));
    await close();
    await asked;
  });

  test("is not sent when there is none, and its absence is named", async () => {
    const server = await serve({ key: KEY, answer: () => "ok" });
    const { ask } = open({ model: "m", baseUrl: server.url }, {});
    await expect(ask()).rejects.toMatchObject(fault(/wants a key.*provided: undefined.*set OPENAI_API_KEY/));
  });

  test("of one endpoint never goes to another", async () => {
    const answer = () => "ok";
    const [main, other] = [await serve({ answer }), await serve({ answer })];
    const roles = { planner: { baseUrl: other.url }, debugger: { baseUrl: other.url, keyVariable: "OTHER_KEY" } };
    const { ask } = open({ model: "m", baseUrl: main.url, roles }, { OPENAI_API_KEY: KEY, OTHER_KEY: "other" });
    for (const role of ["coder", "planner", "debugger"]) await ask({ role });
    expect(main.requests.map(({ headers }) => headers.authorization)).toEqual([`Bearer ${KEY}`]);
    expect(other.requests.map(({ headers }) => headers.authorization)).toEqual([undefined, "Bearer other"]);
  });
});

describe("with a base URL, nothing talks to another endpoint", () => {
  test("though OPENAI_BASE_URL names one", async () => {
    const [main, other] = [await serve({ answer: () => "main" }), await serve({ answer: () => "other" })];
    vi.stubEnv("OPENAI_BASE_URL", other.url);
    vi.stubEnv("OPENAI_ORG_ID", "org-1");
    onTestFinished(() => void vi.unstubAllEnvs());
    const env = { OPENAI_BASE_URL: other.url };
    const { ask } = open({ model: "m", baseUrl: `${main.url}/`, roles: { planner: "gemini-pro" } }, env);
    expect([(await ask()).text, (await ask({ role: "planner" })).text]).toEqual(["main", "main"]);
    expect(main.requests[0].headers).not.toHaveProperty("openai-organization");
    expect(other.paths).toEqual([]);
    expect((await open({ model: "m" }, env).ask()).text).toBe("other");
  });

  test("though it redirects there", async () => {
    const other = await serve({ answer: () => "other" });
    const { ask } = await connect(() => ({ status: 307, headers: { location: `${other.url}/chat/completions` } }));
    await expect(ask()).rejects.toMatchObject(fault(/redirects elsewhere \(http:.*--base-url/));
    expect(other.paths).toEqual([]);
  });
});
