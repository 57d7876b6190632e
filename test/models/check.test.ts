import { describe, expect, test } from "vitest";
import { checkModels, diagnoseModels } from "../../src/models/index.ts";
import { ModelSettings } from "../../src/models/settings.ts";
import { type Given, KEY, serve } from "./harness.ts";

const ROLES = ["planner", "coder"];
const LOCAL = "http://127.0.0.1:8000/v1";

describe("checkModels", () => {
  const check = (given: Given, env: NodeJS.ProcessEnv) => () => checkModels(ModelSettings.parse(given), ROLES, env);

  test.each<[Given, NodeJS.ProcessEnv]>([
    [{}, {}],
    [{ maxCost: 1 }, {}],
    [{ model: "inbox" }, {}],
    [{ model: "m" }, { OPENAI_API_KEY: `${KEY}\n` }],
    [{ model: "m" }, { OPENAI_BASE_URL: LOCAL }],
    [{ model: "m", baseUrl: LOCAL, maxCost: 1, prices: { m: { input: 0, output: 0 } } }, {}],
  ])("accepts %j", (given, env) => {
    expect(check(given, env)).not.toThrow();
  });

  test.each<[Given, NodeJS.ProcessEnv, RegExp]>([
    [{ model: "m" }, {}, /OPENAI_API_KEY is not set; set it/],
    [{ roles: { coder: "m" } }, { OPENAI_API_KEY: " " }, /OPENAI_API_KEY is not set/],
    [{ model: "m" }, { OPENAI_API_KEY: `Bearer ${KEY}` }, /holds a space/],
    [{ model: "m", baseUrl: LOCAL, keyVariable: "OTHER_KEY" }, {}, /OTHER_KEY, which is not set/],
    [{ model: "m", baseUrl: "localhost:8000" }, {}, /not an http or https URL/],
    [{ model: "m", baseUrl: "" }, { OPENAI_API_KEY: KEY }, /not an http or https URL/],
    [{ model: "m" }, { OPENAI_BASE_URL: "nonsense" }, /^OPENAI_BASE_URL is not/],
    [{ model: "m", baseUrl: `${LOCAL}?key=${KEY}` }, {}, /a login or a query/],
    [{ model: "m", baseUrl: `${LOCAL}/chat/completions` }, {}, /leave that part off/],
    [{ baseUrl: LOCAL }, {}, /no model is named/],
    [{ roles: { codre: "inbox" } }, {}, /"codre", which is no role; use one of planner, coder/],
    [{ model: "command: " }, {}, /names no program/],
    [{ model: "inbox", ensemble: [{ model: "inbox" }] }, {}, /keep one of the two/],
    [{ roles: { coder: { model: "inbox", ensemble: [{ model: "inbox" }] } } }, {}, /"coder" has both/],
    [{ model: "m", baseUrl: LOCAL, maxCost: 1 }, {}, /needs the price of "m"/],
    [{ model: "command:cat", maxCost: 1 }, {}, /counts no tokens/],
  ])("refuses %j", (given, env, message) => {
    expect(check(given, env)).toThrow(message);
    expect(check(given, env)).toThrow(
      expect.objectContaining({ name: "UsageError", message: expect.not.stringContaining(KEY) }),
    );
  });
});

describe("diagnoseModels", () => {
  const diagnose = (given: Given, env: NodeJS.ProcessEnv = {}) =>
    diagnoseModels(ModelSettings.parse(given), ROLES, env);
  const failing = (finding: RegExp) => [
    { ok: false, finding: expect.stringMatching(finding), remedy: expect.stringMatching(/\w/) },
  ];

  test("contacts no endpoint unless a model is named", async () => {
    const server = await serve({ answer: () => "" });
    const found = await diagnose({ roles: { coder: "inbox" } }, { OPENAI_BASE_URL: server.url, OPENAI_API_KEY: KEY });
    expect(found).toMatchObject([
      { subject: "model catalogue", ok: true },
      { subject: "model inbox", ok: true },
    ]);
    expect(server.paths).toEqual([]);
  });

  test("tries the address, the key and the name, and spends no tokens", async () => {
    const server = await serve({ key: KEY, models: ["m:latest"], answer: () => "" });
    const given = { model: "m", baseUrl: server.url };
    const env = { OPENAI_API_KEY: KEY };
    expect(await diagnose(given, env)).toMatchObject([{ subject: "model m", ok: true }]);
    expect(await diagnose({ ...given, model: "n" }, env)).toMatchObject(failing(/lists m:latest/));
    expect(await diagnose({ ...given, baseUrl: `${server.url}/x` }, env)).toMatchObject(failing(/no list/));
    expect(await diagnose(given, { OPENAI_API_KEY: "a-wrong-key" })).toMatchObject(failing(/refuses the key.*\[key]/));
    expect(server.requests).toEqual([]);
    await server.close();
    expect(await diagnose(given, env)).toMatchObject(failing(/cannot be reached/));
  });

  test("reports wrong settings and missing commands", async () => {
    const env = { PATH: process.env.PATH };
    expect(await diagnose({ model: "command:" })).toMatchObject(failing(/names no program$/));
    expect(await diagnose({ model: "command:no-such-program -x" }, env)).toMatchObject(failing(/not found/));
    expect(await diagnose({ model: "command:cat -u" }, env)).toMatchObject([{ ok: true }]);
  });
});
