import path from "node:path";
import { expect, test, vi } from "vitest";
import { writeFiles } from "../../src/sandbox/folders.ts";
import { chooseIsolation } from "../../src/sandbox/isolation/choose.ts";
import { Runner } from "../../src/sandbox/runner.ts";
import { scratchFolder } from "../support/scratch.ts";
import { needing } from "./needs.ts";

const installation = vi.hoisted(() => ({ folder: "" }));

// As if heurevo were installed there. Its assets stay where they are.
vi.mock(import("../../src/paths.ts"), async (importOriginal) => {
  const paths = await importOriginal();
  return {
    ...paths,
    packagePath: (...parts: string[]) => (parts.length ? paths.packagePath(...parts) : installation.folder),
  };
});

test.for(["bubblewrap", "namespaces"] as const)(
  "%s hides a heurevo that a readable folder holds",
  async (name, context) => {
    const [lib, work] = [path.join(scratchFolder(), "lib"), scratchFolder()];
    installation.folder = path.join(lib, "heurevo");
    writeFiles(lib, { "other.so": "", "heurevo/tasks/reference.json": "", "heurevo/venv/python": "" });
    const runner = new Runner(await needing(context, chooseIsolation(name, false, work)), work);
    const { stdout } = await runner.capture(
      { argv: ["find", lib, "-type", "f", "-printf", "%P\\n"], readable: [lib, path.join(lib, "heurevo/venv")] },
      new AbortController().signal,
    );
    expect(stdout.toString().trim().split("\n").sort()).toEqual(["heurevo/venv/python", "other.so"]);
  },
);
