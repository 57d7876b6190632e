import { randomUUID } from "node:crypto";
import { rm } from "node:fs/promises";
import path from "node:path";
import { type Files, writeFiles } from "../folders.ts";
import type { Command } from "../runner.ts";
import type { Workshop } from "./runtime.ts";

/** Runs an isolated compiler on a folder of sources. Returns its standard output, or its complaint. */
export async function compile(
  workshop: Workshop,
  sources: Files,
  commandFor: (folder: string) => Command,
): Promise<Buffer | string> {
  const folder = path.join(workshop.folder, `source-${randomUUID()}`);
  try {
    writeFiles(folder, sources);
    const command = commandFor(folder);
    const result = await workshop.runTool({ ...command, readable: [...command.readable, folder] });
    if (result.breach) return `Compiling broke a limit. ${result.breach.message}`;
    if (result.timedOut) return `Compiling took more than ${Math.round(result.seconds)} s.`;
    return result.status === 0 ? result.stdout : result.stderr.replaceAll(folder + path.sep, "");
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
