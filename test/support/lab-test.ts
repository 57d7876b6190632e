import { test as base, vi } from "vitest";
import { lacking } from "../sandbox/needs.ts";
import { Lab } from "./lab.ts";

// These tests run side by side and sit out outages, perhaps on a busy machine.
vi.setConfig({ testTimeout: 600_000 });

/** `test` with a lab of its own for each. `lacks` skips the test, or fails it under CI. */
export const test = base.extend<{ lab: Lab; lacks(reason: string): never }>({
  lacks: ({ skip, onTestFinished }, use) => use((reason) => lacking({ skip, onTestFinished }, reason)),
  lab: async ({ task: _ }, use) => {
    const lab = new Lab();
    await use(lab);
    await lab.close();
  },
});
