import { setTimeout as sleep } from "node:timers/promises";
import { beforeEach, expect, test, vi } from "vitest";
import { apiError, type ScriptedReply } from "../../support/model-server.ts";
import { connect, fault, inTurn, serve } from "../harness.ts";

// Waits are recorded, not sat through.
vi.mock("node:timers/promises", { spy: true });
const waits = () => vi.mocked(sleep).mock.calls.map(([milliseconds]) => milliseconds ?? 0);
beforeEach(() => void vi.mocked(sleep).mockReset().mockResolvedValue(undefined));

const limited = (headers: Record<string, string>) => ({ ...apiError(429, "Slow down"), headers });
const silence: ScriptedReply = { raw: () => {} };

test.each<[string, ScriptedReply]>([
  ["a rate limit", limited({})],
  ["a passing lack of credit", { ...apiError(402, "Calls in flight"), headers: { "retry-after": "1" } }],
  ["a server error", apiError(500, "Oops")],
  ["a gateway's page", { status: 502, body: "<html><title>Bad gateway</title></html>" }],
  ["an error under status 200", { status: 200, body: { error: { message: "Overloaded" } } }],
  ["a reply that ends in an error", { status: 200, body: { choices: [{ finish_reason: "error" }], usage: null } }],
  ["a dropped connection", { raw: (response) => response.destroy() }],
  ["a body that ends early", { raw: (response) => response.write('{"choices": [', () => response.destroy()) }],
  ["a server that hangs", silence],
])("%s is waited out, with a notice", async (_, failure) => {
  const { ask, notices, server } = await connect(inTurn(failure, "ok"), {
    callTimeout: failure === silence ? 0.5 : 60,
  });
  expect((await ask()).text).toBe("ok");
  expect(notices).toEqual([expect.stringMatching(/; trying again in \d+ s\.$/)]);
  expect(server.requests).toHaveLength(2);
});

test("a failed response is waited out", async () => {
  const body = { status: "failed", output: [], error: { code: "server_error", message: "Oops" } };
  const { ask } = await connect(inTurn({ status: 200, body }, "ok"), { api: "responses" });
  expect((await ask()).text).toBe("ok");
});

test("waits double up to about a minute, for as long as an outage lasts", async () => {
  const { ask } = await connect(inTurn(...Array(30).fill(apiError(503, "Down")), "ok"));
  expect((await ask()).text).toBe("ok");
  expect(waits()).toHaveLength(30);
  expect(waits()[0]).toBeLessThan(1000);
  expect(waits()[3]).toBeGreaterThanOrEqual(4000);
  expect(Math.max(...waits())).toBeLessThanOrEqual(75_000);
});

test.each<[string, () => Record<string, string>]>([
  ["seconds", () => ({ "retry-after": "20" })],
  ["milliseconds", () => ({ "retry-after-ms": "20000" })],
  ["a date", () => ({ "retry-after": new Date(Date.now() + 22_000).toUTCString() })],
])("Retry-After in %s is obeyed", async (_, headers) => {
  let calls = 0;
  await (await connect(() => (calls++ ? "ok" : limited(headers())))).ask();
  expect(waits()[0]).toBeGreaterThanOrEqual(20_000);
  expect(waits()[0]).toBeLessThan(30_000);
});

test("once a model has replied, a proxy's 404 or page is an outage, and the API is kept", async () => {
  const { ask, server } = await connect(inTurn("ok", { status: 404 }, { status: 200, body: "<html>" }, "back"));
  await ask();
  expect((await ask()).text).toBe("back");
  expect(server.requests.map(({ api }) => api)).toEqual(["chat", "chat", "chat", "chat"]);
});

test("a server that has answered any model is waited for when it goes away", async () => {
  const { ask, server } = await connect(() => "ok", { roles: { planner: "another" } });
  await ask();
  await server.close();
  const clock = vi.spyOn(performance, "now");
  vi.mocked(sleep).mockImplementation(async () => {
    clock.mockReturnValue(waits().length * 1e9);
    if (waits().length === 5) await serve({ port: Number(new URL(server.url).port), answer: () => "back" });
  });
  expect((await ask({ role: "planner" }).finally(() => clock.mockRestore())).text).toBe("back");
});

test("the time-out covers the body, and the third is a fault", async () => {
  const stall: ScriptedReply = { raw: (response) => response.write("{") };
  const { ask } = await connect(() => stall, { callTimeout: 0.1 });
  await expect(ask()).rejects.toMatchObject(fault(/did not reply in time; raise --call-timeout/));
  expect(waits()).toHaveLength(2);
});

test.each([
  ["a wait of ten minutes", limited({ "retry-after": "600" }), 1],
  ["a call in flight", silence, 0],
])("an abort ends %s at once, with its reason", async (_, reply, waitCount) => {
  vi.mocked(sleep).mockReset();
  const { ask, server } = await connect(() => reply);
  const controller = new AbortController();
  const asked = expect(ask({ signal: controller.signal })).rejects.toBe("stop");
  await vi.waitFor(() => expect([server.requests.length, waits().length]).toEqual([1, waitCount]));
  controller.abort("stop");
  await asked;
});
