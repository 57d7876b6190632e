import { expect, test } from "vitest";
import { apiError, type ModelRequest } from "../../support/model-server.ts";
import { connect, fault, open, PROMPT, serve } from "../harness.ts";

const rejecting =
  (...fields: string[]) =>
  ({ body }: ModelRequest) => {
    const field = fields.find((name) => name in body);
    return field ? apiError(400, `Unsupported parameter: '${field}' is not supported with this model.`) : "ok";
  };

test.each([
  ["chat", ["/v1/chat/completions", "/v1/chat/completions"]],
  ["responses", ["/v1/chat/completions", "/v1/responses", "/v1/responses"]],
] as const)("auto finds a server that has only %s, whatever the model's name, and remembers", async (api, paths) => {
  const server = await serve({ apis: [api], answer: () => "ok" });
  const { ask } = open({ model: "gpt-5-codex", baseUrl: server.url });
  await ask();
  await ask();
  expect(server.paths).toEqual(paths);
});

test.each([
  apiError(404, "This model is only supported in v1/responses and not in v1/chat/completions."),
  apiError(404, "This is not a chat model and thus not supported in the v1/chat/completions endpoint."),
  apiError(400, "The chatCompletion operation does not work with the specified model, m."),
])("auto moves to Responses on $body.error.message", async (rejection) => {
  const { ask } = await connect(({ api }) => (api === "chat" ? rejection : api));
  expect((await ask()).text).toBe("responses");
});

test("an API that was asked for is not left", async () => {
  const server = await serve({ apis: ["responses"], answer: () => "ok" });
  await expect(open({ model: "m", baseUrl: server.url, api: "chat" }).ask()).rejects.toMatchObject(fault(/--api/));
  expect(server.paths).toEqual(["/v1/chat/completions"]);
});

test.each([
  ["chat", "reasoning_effort"],
  ["responses", "reasoning"],
  ["responses", "store"],
  ["responses", "max_output_tokens"],
] as const)("on %s, a rejected %s is dropped and remembered", async (api, field) => {
  const { ask, server } = await connect(rejecting(field), { api, reasoningEffort: "low", maxOutputTokens: 500 });
  await ask();
  await ask();
  expect(server.requests.map(({ body }) => field in body)).toEqual([true, false, false]);
});

test("calls in flight learn each lesson once, and keep what was not rejected", async () => {
  const answer = rejecting("reasoning_effort", "max_completion_tokens");
  const { ask, server, notices } = await connect(answer, { reasoningEffort: "low", maxOutputTokens: 500 });
  const replies = await Promise.all([ask(), ask(), ask(), ask()]);
  expect(replies.map(({ text }) => text)).toEqual(["ok", "ok", "ok", "ok"]);
  expect(server.requests.at(-1)?.body.max_tokens).toBe(500);
  expect(notices).toEqual([expect.stringContaining('rejects the reasoning effort "low"')]);
});

test("a validator that quotes the prompt is not misread", async () => {
  const prompt = { ...PROMPT, user: "Moves that are flagged do not fit the context window." };
  const { ask } = await connect(
    ({ body }) =>
      "reasoning_effort" in body
        ? { status: 422, body: { detail: [{ loc: ["reasoning_effort"], msg: "Extra inputs", input: body }] } }
        : "ok",
    { reasoningEffort: "low" },
  );
  expect((await ask({ prompt })).text).toBe("ok");
});

test("where there is no system role, its text opens the user's message", async () => {
  const { ask } = await connect(({ system, user }) => (system ? apiError(400, "System role not supported") : user));
  expect((await ask()).text).toBe(`${PROMPT.system}\n\n${PROMPT.user}`);
});

test.each([
  "max_tokens is too large: 32000. This model supports at most 16384 completion tokens.",
  "This model's maximum context length is 20000 tokens. However, you requested 32568 tokens (568 in the messages, 32000 in the completion).",
])("the output limit is lowered on: %s", async (message) => {
  const { ask } = await connect(
    ({ body }) => (body.max_completion_tokens === 32_000 ? apiError(400, message) : `${body.max_completion_tokens}`),
    { maxCost: 1 },
  );
  expect((await ask()).text).toBe("16000");
});

test("under a cap, the output limit is never dropped", async () => {
  const { ask, server } = await connect(rejecting("max_completion_tokens", "max_tokens"), { maxCost: 1 });
  await expect(ask()).rejects.toMatchObject(fault(/no output limit.*--max-cost/));
  expect(server.requests).toHaveLength(2);
});

test("a server that ignores the limit gets its older name, and is reported if it ignores that too", async () => {
  const { ask, server, notices } = await connect(() => ({ text: "ok", usage: { output: 900 } }), {
    maxOutputTokens: 500,
  });
  await ask();
  expect(notices).toEqual([]);
  await ask();
  expect(server.requests.map(({ body }) => body.max_tokens)).toEqual([undefined, 500]);
  expect(notices).toEqual([expect.stringContaining("ignores the output limit")]);
});
