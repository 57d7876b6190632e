import { EventEmitter, once } from "node:events";
import type { ServerResponse } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { Agent, fetch } from "undici";
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { open, serve } from "../harness.ts";

// Undici, the client and our own deadline all count time with setTimeout. The sockets are real.
beforeAll(() => void vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] }));
afterAll(() => void vi.useRealTimers());

const TWENTY_MINUTES = 20 * 60_000;

/** A server that leaves the first response to the test. */
async function heldServer() {
  const arrivals = new EventEmitter();
  const server = await serve({ answer: () => ({ raw: (response) => arrivals.emit("request", response) }) });
  return { server, held: once(arrivals, "request").then(([response]): ServerResponse => response) };
}

test("on this clock, a stock agent does give up", async () => {
  const { server, held } = await heldServer();
  const dispatcher = new Agent();
  onTestFinished(() => dispatcher.destroy());
  const posted = fetch(`${server.url}/responses`, { method: "POST", body: '{"input":[]}', dispatcher });
  const failed = expect(posted).rejects.toMatchObject({ cause: { code: "UND_ERR_HEADERS_TIMEOUT" } });
  await held;
  await vi.advanceTimersByTimeAsync(TWENTY_MINUTES);
  await failed;
});

test("a call outlasts twenty silent minutes before its headers, and twenty more within its body", async () => {
  const { server, held } = await heldServer();
  const { ask, notices } = open({ model: "m", baseUrl: server.url });
  const asked = ask();
  const response = await held;
  await vi.advanceTimersByTimeAsync(TWENTY_MINUTES);
  response.write('{"choices": ');
  await sleep(100);
  await vi.advanceTimersByTimeAsync(TWENTY_MINUTES);
  response.end('[{"message": {"content": "At last."}}]}');
  await sleep(100);
  expect(notices).toEqual([expect.stringContaining("has not answered yet")]);
  expect((await asked).text).toBe("At last.");
});
