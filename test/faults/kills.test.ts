import { expect } from "vitest";
import { createRandom } from "../../src/kit/random.ts";
import { test } from "../support/lab-test.ts";
import { drawKills, PHASES, runBroken, runUnbroken } from "./kills.ts";

test("a run that is killed once in every phase decides as an unbroken one, and repeats no finished work", async ({
  lab,
}) => {
  const unbroken = await runUnbroken(lab);
  const redone = await runBroken(lab, unbroken, "broken", drawKills(unbroken, PHASES, createRandom("kills")));
  // One visit at a time on one slot: a kill finds at most one call or program under way.
  expect(redone.length).toBeLessThanOrEqual(PHASES.length);
});
