import { z } from "zod";
import { clip } from "./log.ts";

const maxStep = 1000;
const stepRule = `"step" must be a whole number from 1 to ${maxStep}`;

const Report = z
  .object({
    step: z.int(stepRule).min(1, stepRule).max(maxStep, stepRule),
    objective: z.number('"objective" must be a finite number, or be left out').nullish(),
    solution: z.unknown().optional(),
    skipped: z.string('"skipped" must be a string that gives the reason').nullish(),
  })
  .refine(
    ({ solution, skipped }) => solution !== undefined || typeof skipped === "string",
    'it needs "solution" (null while there is none) or "skipped"',
  );
export type Report = z.infer<typeof Report>;

/** Whether a line of standard output is meant as a report. The usual form is recognized without parsing it. */
export function isReport(line: string): boolean {
  if (/^\s*\{\s*"step"/.test(line)) return true;
  if (!/^\s*\{/.test(line) || !line.includes('"step"')) return false;
  const value = parseJson(line);
  return typeof value === "object" && value !== null && "step" in value;
}

/** The report on a line, or a sentence that says what is wrong with it. */
export function parseReport(line: string): Report | string {
  const value = parseJson(line);
  if (value === undefined) {
    return `A report is not valid JSON. Print each on one line of its own, without NaN or Infinity: ${clip(line)}`;
  }
  const { data, error } = Report.safeParse(value);
  return data ?? `A report is malformed: ${error.issues[0]?.message}. It was: ${clip(line)}`;
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
