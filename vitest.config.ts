import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    globalSetup: "test/support/setup.ts",
    // Tests start real servers, programs and solvers.
    testTimeout: 120_000,
    hookTimeout: 300_000,
  },
});
