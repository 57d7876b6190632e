import { expect, it } from "vitest";
import { exportSpans } from "../../src/trace/otlp.ts";
import { Story } from "../../src/trace/story.ts";
import { startCollector } from "./collector.ts";
import { outlineOf, Script } from "./messages.ts";

async function exported(script: Script) {
  const { url, spans } = await startCollector();
  const outlines = outlineOf(new Story().add(script.messages).endSitting());
  await exportSpans({ id: "run1", task: "tsp" }, outlines, new URL("/v1/traces", url));
  return spans;
}

it("names no model for the catalogue, and marks failures as errors", async () => {
  const script = new Script();
  script.call(script.round(1, 0), "coder", { by: "catalogue" }, { unusable: "No plan." });
  const spans = new Map((await exported(script)).map((span) => [span.name, span]));
  const call = spans.get("invoke_agent coder");
  expect(call?.attributes).toMatchObject({ "heurevo.by": "catalogue", "gen_ai.agent.name": "coder" });
  expect(Object.keys(call?.attributes ?? {}).filter((name) => /model|usage/.test(name))).toEqual([]);
  expect(call?.status).toEqual({ code: 2, message: "unusable: No plan." });
  expect(spans.get("island.turn")).toMatchObject({ status: { code: 2, message: "unanswered" }, end: call?.end });
});

it("loses no span of a long run, and gives each the same ids every time", async () => {
  const script = new Script();
  for (let round = 1; round <= 1000; round++) script.round(round, 0);
  const ids = async () => (await exported(script)).map(({ traceId, spanId }) => `${traceId}/${spanId}`);
  const first = await ids();
  expect(new Set(first).size).toBe(3000);
  expect(await ids()).toEqual(first);
});
