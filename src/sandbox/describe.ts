import { readFile } from "node:fs/promises";
import { Liquid } from "liquidjs";
import { packagePath } from "../paths.ts";
import { graceOf, objectiveTolerance } from "./limits.ts";
import { checkCombination, extensionOf } from "./runtimes/choose.ts";
import { cppFlags } from "./runtimes/cpp.ts";
import type { SandboxSettings } from "./settings.ts";

const languages = { node: "typescript", python: "python", cpp: "cpp" };

/** What a model has to know to write a program that runs: the name of its code fence, and a guide in Markdown. */
export async function describeRuntime(
  settings: SandboxSettings,
  budget: number,
): Promise<{ language: string; guide: string }> {
  checkCombination(settings);
  const { runtime, solver } = settings;
  const language = languages[runtime];
  const example = `${runtime === "python" ? solver : runtime}${extensionOf(runtime)}`;
  const liquid = new Liquid({ root: packagePath("prompts/runtimes"), strictVariables: true, lenientIf: true });
  const guide: string = await liquid.renderFile("guide.md", {
    ...settings,
    language,
    budget,
    cppFlags: cppFlags.join(" "),
    grace: Number(graceOf(budget).toFixed(2)),
    tolerance: objectiveTolerance.toExponential(),
    example: (await readFile(packagePath("prompts/runtimes/examples", example), "utf8")).trim(),
  });
  return { language, guide: guide.trim() };
}
