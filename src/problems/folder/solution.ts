import type { Task } from "../task.ts";
import { parseJson, within } from "../text.ts";

/** Reads our JSON, the output of `solve --json`, or the problem's public format. */
export function parseSolution(task: Task, file: string, text: string): unknown {
  if (task.readSolution && !/^\s*[{[]/.test(text)) return within(file, () => task.readSolution?.(text));
  const json = parseJson(file, text);
  return typeof json === "object" && json !== null && "solution" in json ? json.solution : json;
}
