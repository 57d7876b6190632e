import { z } from "zod";
import type { Task } from "../task.ts";
import { parseJson, within } from "../text.ts";

/** The output of `solve --json`, a run's stored solution, or a report. A task's own format may have the key too. */
const Wrapper = z.union([z.object({ objective: z.number() }), z.object({ step: z.number() })]);

/** Reads our JSON, bare or wrapped, or the problem's public format. */
export function parseSolution(task: Task, file: string, text: string): unknown {
  if (task.readSolution && !/^\s*[{[]/.test(text)) return within(file, () => task.readSolution?.(text));
  const json = parseJson(file, text);
  const hasKey = typeof json === "object" && json !== null && "solution" in json;
  return hasKey && Wrapper.safeParse(json).success ? json.solution : json;
}
