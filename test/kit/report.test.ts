import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { setTimeout } from "node:timers/promises";
import { expect, test } from "vitest";
import { bundle } from "./program.ts";

test("a report far larger than a non-blocking pipe arrives whole, though the program exits at once", async () => {
  const program = await bundle(`
    import { report } from "heurevo/kit";
    process.stdout._handle.setBlocking(false);
    console.error("ready");
    report({ step: 1, solution: Array.from({ length: 500_000 }, (_, index) => index) });
    process.exit(0);
  `);
  const child = spawn(process.execPath, [program]);
  await once(child.stderr, "data");
  await setTimeout(100);
  const { solution } = JSON.parse(await text(child.stdout));
  expect(solution).toHaveLength(500_000);
  expect(solution.every((value: number, index: number) => value === index)).toBe(true);
});
