import { EventEmitter, once } from "node:events";
import path from "node:path";
import { expect, test } from "vitest";
import { heurevo } from "../support/cli.ts";
import { startModelServer } from "../support/model-server.ts";
import { scratchFolder } from "../support/scratch.ts";
import { roleOf, scriptedAnswers } from "../support/script.ts";
import { countOf, newPage, textOf } from "./pages.ts";
import { serve } from "./sample.ts";

test("run --ui follows a live run, and another dashboard sees it to its end", async (context) => {
  const { page, mishaps } = await newPage(context);
  // The run waits for these two roles until the test has looked.
  const gates = new EventEmitter();
  const held = new Map(["coder", "code-improver"].map((role) => [role, once(gates, role)]));
  const script = scriptedAnswers();
  const model = await startModelServer({
    async answer(prompt) {
      await held.get(roleOf(prompt));
      return script(prompt);
    },
  });
  context.onTestFinished(() => model.close());

  const folder = path.join(scratchFolder(), "run");
  const size = ["--islands", 1, "--local-visits", 1, "--programs", 2, "--budget", 30, "--screen", 0];
  const answers = ["--model", "scripted", "--base-url", model.url];
  const run = heurevo(["run", "tsp", "--ui", "--port", 0, "--out", folder, ...size, ...answers]);
  context.onTestFinished(async () => void (run.kill() && (await run)));
  let said = "";
  run.stderr.on("data", (chunk) => {
    said += chunk;
  });
  await expect.poll(() => said, { timeout: 60_000 }).toContain("The dashboard is at");

  await page.goto(String(/is at (\S+)/.exec(said)?.[1]));
  await textOf(page.getByRole("status")).toBe("live");
  await textOf(page.locator("main")).toMatch(/No valid program yet.*seeding/s);
  await page.getByRole("link", { name: "Workers" }).click();
  await textOf(page.locator("main")).toContain("serving");
  await textOf(page.getByRole("row", { name: "agent.coder" }).getByRole("cell").nth(1)).toBe("1");

  await page.getByRole("link", { name: "Messages" }).click();
  await textOf(page.locator("a.row").last()).toMatch(/agent\.call coder/);
  gates.emit("coder");
  await textOf(page.locator("a.row").last()).toMatch(/agent\.call code-improver/);
  await page.getByRole("link", { name: "Overview" }).click();
  await countOf(page.locator(".chart .dot")).toBe(1);
  await textOf(page.locator("main")).toContain("refining");
  await countOf(page.locator(".solution img")).toBe(1);
  expect(mishaps).toEqual([]);

  await page.goto((await serve(folder)).url);
  await textOf(page.getByRole("status")).toBe("live");
  gates.emit("code-improver");
  await textOf(page.getByRole("status")).toBe("finished");
  await countOf(page.locator(".chart .dot")).toBe(2);
  expect((await run).exitCode).toBe(0);
});
