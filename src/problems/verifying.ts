import type { z } from "zod";
import { messageOf, UsageError } from "../errors.ts";
import type { Instance } from "../kit/instance.ts";
import type { Check, InstanceFiles } from "../method/evaluation.ts";
import { openInstance } from "./instance.ts";

const MAX_LISTED = 8;

interface Rules<Data, Solution> {
  /** The problem's name in messages, such as `job-shop`. */
  problem: string;
  /** Throws an error that names the table and the cause if the instance is not one of this problem. */
  read(instance: Instance): Data;
  solution: z.ZodType<Solution>;
  /** The solution's shape in messages, such as `{"tour": [node, …]}`. */
  shape: string;
  /** A sentence for each constraint that is broken, which names it and the first offenders. */
  violations(data: Data, solution: Solution): string[];
  /** Mends what is too slight to be a violation. It answers with the very same object if nothing needs mending. */
  repair?(solution: Solution): Solution;
  /** Called only on a solution with no violations. */
  objective(data: Data, solution: Solution): number;
}

/** A task's `verifier`, from its rules. */
export function verifierOf<Data, Solution>(
  rules: Rules<Data, Solution>,
): (files: InstanceFiles) => (solution: unknown) => Check {
  return (files) => {
    const data = readTables(rules, files);
    return (given) => {
      const parsed = rules.solution.safeParse(given, { reportInput: true });
      if (!parsed.success) {
        return { feasible: false, malformed: true, violations: [describeFlaw(parsed.error.issues[0], rules.shape)] };
      }
      const violations = rules.violations(data, parsed.data);
      if (violations.length > 0) return { feasible: false, malformed: false, violations };
      const repaired = rules.repair?.(parsed.data) ?? parsed.data;
      return {
        feasible: true,
        objective: rules.objective(data, repaired),
        ...(repaired !== parsed.data && { repaired }),
      };
    };
  };
}

function readTables<Data>(
  { problem, read }: Pick<Rules<Data, unknown>, "problem" | "read">,
  files: InstanceFiles,
): Data {
  try {
    return read(openInstance(files));
  } catch (error) {
    throw new UsageError(
      `The tables are no instance of ${problem}: ${messageOf(error)}; the task's statement gives their layout.`,
    );
  }
}

/** A sentence such as "Every node is visited, but the tour misses 3, 5.", or none if nothing offends. */
export function violation(constraint: string, offenders: readonly (number | string)[]): string[] {
  if (offenders.length === 0) return [];
  const rest = offenders.length > MAX_LISTED ? ` and ${offenders.length - MAX_LISTED} more` : "";
  return [`${constraint} ${offenders.slice(0, MAX_LISTED).join(", ")}${rest}.`];
}

/** Sorts out a list that should name the items `first` to `last`, each once. */
export function tally(
  named: Iterable<number>,
  first: number,
  last: number,
): Record<"unknown" | "repeated" | "missing", number[]> {
  const counts = new Uint32Array(Math.max(0, last + 1));
  const unknown = new Set<number>();
  for (const item of named) {
    if (item >= first && item <= last) counts[item]++;
    else unknown.add(item);
  }
  const items = [...counts.keys()].slice(first);
  return {
    unknown: [...unknown],
    repeated: items.filter((item) => counts[item] > 1),
    missing: items.filter((item) => counts[item] === 0),
  };
}

const EXPECTED: Record<string, string> = {
  int: "a whole number",
  number: "a finite number",
  array: "a list",
  tuple: "a list",
  record: "an object",
  object: "an object",
};

function describeFlaw(issue: z.core.$ZodIssue, shape: string): string {
  if (issue.path.length === 0 || (issue.path.length === 1 && issue.input === undefined)) {
    return `The solution must be an object ${shape}.`;
  }
  const place = issue.path.map((key, depth) => (depth === 0 ? String(key) : `[${JSON.stringify(key)}]`)).join("");
  if (issue.code !== "invalid_type") return `${place} does not fit ${shape}: ${issue.message}.`;
  return `${place} must be ${EXPECTED[issue.expected] ?? `a ${issue.expected}`}, but is ${describe(issue.input)}.`;
}

function describe(value: unknown): string {
  if (typeof value === "string") return `the string ${JSON.stringify(value.slice(0, 20))}`;
  if (typeof value !== "object" || value === null) return String(value);
  return Array.isArray(value) ? "a list" : "an object";
}
