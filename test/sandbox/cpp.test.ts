import { writeFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../support/scratch.ts";
import { job } from "./knapsack.ts";
import { open } from "./needs.ts";

test("cpp programs get their verdicts", async (context) => {
  const sandbox = await open(context, { runtime: "cpp", maxMemory: 256 });
  const execute = async (code: string) => (await sandbox.run(job(code))).execution;
  expect(await execute("int main() {\n  return missing;\n}")).toMatchObject({
    verdict: "compile-error",
    message: expect.stringMatching(/^program\.cpp:2:10: error: .missing./m),
  });
  expect(await execute("int main() { *(volatile int*)8 = 1; }")).toMatchObject({
    verdict: "crashed",
    message: "The program was ended by SIGSEGV.",
  });
  expect(await execute("int main() { char* volatile big = new char[1 << 30]; }")).toMatchObject({
    verdict: "out-of-memory",
  });
});

test.for(["bubblewrap", "namespaces"] as const)(
  "the compiler sees no file of the user's in %s",
  async (name, context) => {
    const secret = path.join(scratchFolder(), "secret");
    writeFileSync(secret, "swordfish");
    const sandbox = await open(context, { runtime: "cpp", sandbox: name });
    const { execution } = await sandbox.run(job(`#include "${secret}"`));
    expect(execution).toMatchObject({ verdict: "compile-error", message: expect.stringContaining("No such file") });
  },
);
