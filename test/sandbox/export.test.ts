import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { packagePath } from "../../src/paths.ts";
import { writeFiles } from "../../src/sandbox/folders.ts";
import { exportProgram, SandboxSettings } from "../../src/sandbox/index.ts";
import { findTool } from "../../src/sandbox/tools.ts";
import { scratchFolder } from "../support/scratch.ts";
import { instance } from "./knapsack.ts";
import { lacking } from "./needs.ts";

const kit = { module: "heurevo/kit/knapsack", entry: packagePath("src/kit/index.ts") };

test.for([
  ["node", "node.ts", "node", `import "${kit.module}";\n`],
  ["cpp", "cpp.cpp", "g++", ""],
  ["python", "highs.py", "python3", ""],
] as const)("an exported %s program solves an instance alone", { timeout: 900_000 }, async (row, context) => {
  const [runtime, example, tool, prelude] = row;
  if (!findTool(tool)) lacking(context, `${tool} is absent`);
  if (runtime === "python" && process.env.CI !== "true") context.skip("it installs 400 MB; CI=true runs it");
  const out = path.join(scratchFolder(), "new");
  const code = prelude + readFileSync(packagePath("prompts/runtimes/examples", example), "utf8");
  const { setup = "true", command } = await exportProgram({
    code,
    kit,
    settings: SandboxSettings.parse({ runtime }),
    out,
  });
  expect(readFileSync(path.join(out, `program${path.extname(example)}`), "utf8")).toBe(code);

  writeFiles(path.join(out, "sample"), instance);
  const { stdout } = await execa("sh", ["-c", `${setup} && ${command} sample --time-limit 30 --seed 1`], { cwd: out });
  expect(JSON.parse(stdout.split("\n").at(-1) ?? "")).toMatchObject({ step: 2, objective: 220 });
});

test("a folder that holds something is left alone", async () => {
  const out = scratchFolder();
  writeFiles(out, { "program.ts": "mine" });
  const exporting = exportProgram({ code: "", settings: SandboxSettings.parse({}), out });
  await expect(exporting).rejects.toThrow("is not an empty folder");
  expect(readdirSync(out)).toEqual(["program.ts"]);
});
