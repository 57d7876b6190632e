import { defineConfig } from "vitest/config";

export default defineConfig({
  // The tasks' programs import the kit as a user's would.
  resolve: { tsconfigPaths: true },
  test: {
    include: ["test/**/*.test.ts"],
    globalSetup: "test/support/setup.ts",
    // Many tests mostly wait, so every core gets a file.
    maxWorkers: "100%",
    // They start real servers, programs and solvers.
    testTimeout: 120_000,
    hookTimeout: 300_000,
  },
});
