/** Solution files: a name and a value on each line, as Gurobi, SCIP, HiGHS and MIPLIB write them. */
import { UsageError } from "../../src/errors.ts";
import type { InstanceFiles } from "../../src/method/evaluation.ts";
import { openInstance } from "../../src/problems/instance.ts";
import { failAt, type Line, Lines, numberIn, quote } from "../../src/problems/lines.ts";
import { readModel } from "./kit/model.ts";
import { Solution, valuesOf } from "./verify.ts";

/** The stated objective is never believed. A name may begin with #, but a comment is more than a name and a number. */
const HEADING = /^(=obj=\s|objective value:|solution status:|#(?!\S+\s+[-+.\d]\S*(\s+\(obj:\S*)?$))/i;

export function readSolution(text: string): { values: Record<string, number> } {
  const values = new Map<string, number>();
  for (const line of valueLines(text)) {
    // SCIP ends a line with the variable's cost.
    const words = line.words.at(-1)?.startsWith("(obj:")
      ? line.text.slice(0, line.text.lastIndexOf("(obj:"))
      : line.text;
    const [, name, value] = /^(.*\S)\s+(\S+)$/.exec(words.trimEnd()) ?? [];
    if (name === undefined) failAt(line.number, `${quote(line.text)} is not a name and a value; correct it`);
    if (values.has(name)) failAt(line.number, `${quote(name)} has a second value; keep one`);
    values.set(name, numberIn(value, line.number));
  }
  return { values: Object.fromEntries(values) };
}

function valueLines(text: string): Line[] {
  const lines = [...new Lines(text)];
  if (lines.length === 0) throw new UsageError("the file is empty; write a name and a value on each line.");
  // HiGHS goes on with the rows, the duals and the basis.
  const heading = lines.findIndex((line) => /^# Columns \d+$/.test(line.text));
  if (heading < 0) return lines.filter((line) => !HEADING.test(line.text));
  const count = Number(lines[heading].words[2]);
  const columns = lines.slice(heading + 1, heading + 1 + count);
  return columns.length === count
    ? columns
    : failAt(lines[heading].number, "fewer columns follow; check that the file is whole");
}

/** With the zeros, since solvers take a variable that a start leaves out as undecided. */
export function writeSolution(files: InstanceFiles, solution: unknown, objective: number): string {
  const model = readModel(openInstance(files));
  const values = valuesOf(model, Solution.parse(solution));
  return `# Objective value = ${objective}\n${model.names.map((name, variable) => `${name} ${values[variable]}\n`).join("")}`;
}
