import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { afterAll, onTestFinished } from "vitest";
import { RunReader } from "../../src/api/reader.ts";
import { startDashboard } from "../../src/dashboard/server.ts";
import { range } from "../../src/method/numbers.ts";
import type { ModelCall } from "../../src/models/model.ts";
import { fence, programs, scriptedAnswers } from "../support/script.ts";
import { pretendToFail, pretendToRun, simulate } from "../support/simulation.ts";

/** Markup that would show or run if any text were taken for HTML. It has no quotes, so that it fits into JSON. */
export const MARKUP = "</script></pre><img id=injected src=x onerror=alert(1)><script>alert(2)</script>";

/** The visit whose program fails, and cannot be mended. */
export const FAILED = "p4";

/** A finished run with restarts, a failed visit, revised components and prices, and markup in every kind of text. */
export async function sampleRun() {
  const parent = mkdtempSync(path.join(tmpdir(), "heurevo-test-"));
  afterAll(() => rmSync(parent, { recursive: true, force: true }));
  const folder = path.join(parent, "run");
  const script = scriptedAnswers({ program: (variant) => `// ${MARKUP}\n${programs.typescript(variant)}` });
  const calls = new Map<string, ModelCall & { reply: string }>();

  function answer({ id, role, prompt }: ModelCall): string {
    if (id.startsWith(`${FAILED}/`)) return fence("typescript", `${programs.typescript(0)}throw new Error("${id}");`);
    if (role !== "component-improver") return script(prompt).replace(/Idea \d+|CODE-INSIGHT/g, `$& ${MARKUP}`);
    const revision = { action: "revise", name: "method-0", description: `Method 0. ${id} ${MARKUP}`, reason: "WHY" };
    return JSON.stringify({ changes: [revision] });
  }

  const { summary, events } = await simulate({
    folder,
    options: {
      ...{ islands: 2, localVisits: 2, programs: 14, debugAttempts: 1, plateau: 0.5, reviewMin: 1, reviewMax: 1 },
      prices: { scripted: { input: 2, output: 10 } },
    },
    answer(call) {
      const reply = answer(call);
      calls.set(call.id, { ...call, reply });
      return reply;
    },
    run: (job) =>
      job.code.includes("throw") ? pretendToFail() : { ...pretendToRun(job), solution: { tour: range(350) } },
  });
  return { folder, summary, events, calls };
}

/** Serves a run in this process until the test ends. */
export async function serve(folder: string, port = 0) {
  const dashboard = await startDashboard(port);
  onTestFinished(() => dashboard.close());
  dashboard.show(await RunReader.open(folder));
  return dashboard;
}
