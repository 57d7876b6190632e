import { describe, expect, test } from "vitest";
import type { ScriptedText } from "../../support/model-server.ts";
import { connect, fault, inTurn, KEY, PROMPT } from "../harness.ts";

const usage = { input: 120, cached: 100, output: 30 };

describe.each(["chat", "responses"] as const)("on %s", (api) => {
  test("the prompt goes out with nothing that a server might reject, and text and usage come back", async () => {
    const { ask, server } = await connect(() => ({ text: "Here.", thinking: "Hmm.", usage }), { api });
    expect(await ask()).toEqual({ text: "Here.", defect: null, usage });
    expect(server.requests).toMatchObject([{ api, model: "scripted", ...PROMPT }]);
    expect(server.requests[0].headers.authorization).toBe(`Bearer ${KEY}`);
    const fields = api === "chat" ? ["model", "messages"] : ["model", "input", "store"];
    expect(Object.keys(server.requests[0].body)).toEqual(fields);
  });

  test("effort and output limit are sent when set", async () => {
    const { ask, server } = await connect(() => "ok", { api, reasoningEffort: "high", maxOutputTokens: 500 });
    await ask();
    expect(server.requests[0].body).toMatchObject(
      api === "chat"
        ? { reasoning_effort: "high", max_completion_tokens: 500 }
        : { reasoning: { effort: "high" }, max_output_tokens: 500 },
    );
  });

  test.each<[ScriptedText, RegExp]>([
    [{}, /empty/],
    [{ text: " \n" }, /empty/],
    [{ thinking: "Hmm." }, /only thinking/],
    [{ text: "<think>Hmm.</think>" }, /only thinking/],
    [{ text: "<think>Hmm, and" }, /only thinking/],
    [{ refusal: "No." }, /refusal/],
    [{ text: "def main(", cutOff: true }, /cut off/],
    [{ thinking: "Hmm, and", cutOff: true }, /cut off/],
  ])("%j has a defect, and its tokens still count", async (reply, defect) => {
    const { ask, server } = await connect(() => ({ ...reply, usage }), { api });
    expect(await ask()).toMatchObject({ defect: expect.stringMatching(defect), usage });
    expect(server.requests).toHaveLength(1);
  });

  test("a key that the server echoes in a reply is hidden", async () => {
    const { ask } = await connect(({ headers }) => `You sent ${headers.authorization}.`, { api });
    expect((await ask()).text).toBe("You sent Bearer [key].");
  });
});

test.each([
  ["<think>\nA draft.\n</think>\n\nThe answer.", "The answer."],
  ["A draft, with no opening tag.\n</think>\n\nThe answer.", "The answer."],
  ['text.split("</think>")', 'text.split("</think>")'],
])("thinking is taken out of %j", async (content, text) => {
  const { ask } = await connect(() => content);
  expect(await ask()).toMatchObject({ text, defect: null });
});

test("content may come in parts, and reasoning that only the total counts is output", async () => {
  const content = [{ type: "thinking" }, { type: "text", text: "The answer." }];
  const counts = { prompt_tokens: 10, completion_tokens: 5, total_tokens: 115, prompt_tokens_details: null };
  const { ask } = await connect(() => ({ status: 200, body: { choices: [{ message: { content } }], usage: counts } }));
  expect(await ask()).toEqual({ text: "The answer.", defect: null, usage: { input: 10, cached: 0, output: 105 } });
});

test("an uncounted reply has no usage, but under a cap it is charged in full", async () => {
  const answer = () => ({ text: "ok", usage: null });
  expect((await (await connect(answer)).ask()).usage).toBeNull();
  const { ask, notices } = await connect(answer, { maxCost: 1, maxOutputTokens: 500 });
  expect((await ask()).usage).toMatchObject({ output: 500 });
  expect(notices).toEqual([expect.stringContaining("no token counts")]);
});

describe("a prompt of some 8,000 tokens", () => {
  const prompt = { ...PROMPT, user: "for i in range(n): total += d[i]\n".repeat(700) };
  const counted = (input: number) => connect(inTurn({ text: "ok", usage: { input } }));

  test.each([2048, 4096])("that is counted as exactly a window of %i was cut", async (window) => {
    await expect((await counted(window)).ask({ prompt })).rejects.toMatchObject(
      fault(/cut the prompt.*--prompt-limit/),
    );
  });

  test("that is counted as oddly few gets one warning", async () => {
    const { ask, notices } = await counted(300);
    await Promise.all([ask({ prompt }), ask({ prompt })]);
    expect(notices).toEqual([expect.stringContaining("may be cutting")]);
  });

  test("may well come to 8192", async () => {
    const { ask, notices } = await counted(8192);
    expect((await ask({ prompt })).text).toBe("ok");
    expect(notices).toEqual([]);
  });
});
