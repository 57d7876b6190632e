/** A model's structure in words, for the statement. Things whose names differ only in their indices form a group. */
import type { InstanceFiles } from "../../src/method/evaluation.ts";
import { openInstance } from "../../src/problems/instance.ts";
import { SENSE_VERBS } from "../../src/problems/linear/family.ts";
import { count } from "../../src/wording.ts";
import { type Model, readModel } from "./kit/model.ts";
import { termsOf } from "./kit/sparse.ts";

const MAX_GROUPS = 12;
const MAX_TERMS_SHOWN = 4;
/** With more patterns than this, names say little, and things are grouped by their kind alone. */
const MAX_PATTERNS = 60;

export function describe(files: InstanceFiles): string {
  const model = readModel(openInstance(files));
  const { names, rowNames, rows, cost, lower, upper, indicators } = model;
  const variables = groupsOf(names, (variable) => typeOf(model, variable));
  const constraints = groupsOf(rowNames, (row) => kindOf(model, row));
  const costly = cost.filter((each) => each !== 0).length;
  const sizes = `${count(names.length, "variable")}, ${count(rowNames.length, "row")} and ${count(rows.values.length, "nonzero")}`;
  const conditional = indicators.size > 0 ? ` It has ${count(indicators.size, "indicator constraint")}.` : "";
  return [
    `It has ${sizes}, and ${SENSE_VERBS[model.sense]} a sum of ${count(costly, "term")}.${conditional}`,
    tableOf(["Variables", "Type", "Count", "Lower bound", "Upper bound", "Cost", "Example"], variables, (members) => [
      ...[lower, upper, cost].map((values) => span(members.map((variable) => values[variable]))),
      code(names[members[0]]),
    ]),
    tableOf(["Rows", "Kind", "Count", "Terms", "Example"], constraints, (members) => [
      span(members.map((row) => rows.starts[row + 1] - rows.starts[row])),
      code(spell(model, members[0])),
    ]),
  ]
    .filter(Boolean)
    .join("\n\n");
}

interface Group {
  pattern: string;
  kind: string;
  members: number[];
}

/** The largest first. */
function groupsOf(names: string[], kindAt: (index: number) => string): Group[] {
  const patterns = names.map(patternOf);
  const isTelling = new Set(patterns).size <= MAX_PATTERNS;
  const groups = new Map<string, Group>();
  for (const [index, own] of patterns.entries()) {
    const [pattern, kind] = [isTelling ? code(own) : "various", kindAt(index)];
    const group = groups.get(pattern + kind) ?? { pattern, kind, members: [] };
    groups.set(pattern + kind, group);
    group.members.push(index);
  }
  return [...groups.values()].sort((one, other) => other.members.length - one.members.length);
}

/** `flow[Rome,3]` gives `flow[*,*]`, and `x_12_4` gives `x_*_*`. */
function patternOf(name: string): string {
  const [, stem, open = "", indices = "", close = ""] = /^([^[(]*)(?:([[(])(.*?)([\])]?))?$/s.exec(name) ?? [
    name,
    name,
  ];
  return stem.replace(/\d+/g, "*") + open + indices.replace(/[^,]+/g, "*") + close;
}

function typeOf({ integer, semi, lower, upper }: Model, variable: number): string {
  if (!integer[variable]) return semi[variable] ? "semi-continuous" : "continuous";
  if (semi[variable]) return "semi-integer";
  return lower[variable] >= 0 && upper[variable] <= 1 ? "binary" : "integer";
}

/** After MIPLIB's classes of constraints. */
function kindOf(model: Model, row: number): string {
  const [variables, coefficients] = termsOf(model.rows, row);
  const [lower, upper] = [model.rowLower[row], model.rowUpper[row]];
  const binaries = variables.filter((variable) => typeOf(model, variable) === "binary").length;
  const isEquation = lower === upper;
  if (model.indicators.has(row)) return "indicator";
  if (variables.length <= 1) return variables.length === 0 ? "empty" : "bound";
  if (!isEquation && lower > -Infinity && upper < Infinity) return "range";
  const [first] = coefficients;
  if (binaries === variables.length && coefficients.every((each) => each === first)) {
    if ((upper < Infinity ? upper : lower) !== first) return "cardinality";
    if (isEquation) return "set partitioning";
    return upper < Infinity === first > 0 ? "set packing" : "set covering";
  }
  if (variables.length === 2 && !isEquation && first === -coefficients[1]) return "precedence";
  if (variables.length === 2 && !isEquation && binaries > 0) return "variable bound";
  if (binaries === variables.length) return isEquation ? "binary equation" : "knapsack";
  if (isEquation) return coefficients.every((each) => Math.abs(each) === 1) ? "balance" : "equation";
  return binaries > 0 ? "mixed binary" : "inequality";
}

function spell({ names, rowNames, rows, rowLower, rowUpper, indicators }: Model, row: number): string {
  const [variables, coefficients] = termsOf(rows, row);
  const terms = Array.from(variables.subarray(0, MAX_TERMS_SHOWN), (variable, term) => {
    const size = Math.abs(coefficients[term]);
    return `${coefficients[term] < 0 ? "-" : "+"} ${size === 1 ? "" : `${short(size)} `}${names[variable]}`;
  });
  const sum = [...terms, ...(variables.length > terms.length ? ["+ …"] : [])].join(" ").replace(/^\+ /, "") || "0";
  const [lower, upper, indicator] = [rowLower[row], rowUpper[row], indicators.get(row)];
  const condition = indicator ? `${names[indicator.variable]} = ${indicator.value} -> ` : "";
  const below = lower > -Infinity && lower < upper && upper < Infinity ? `${short(lower)} <= ` : "";
  const relation = upper < Infinity ? `${lower === upper ? "=" : "<="} ${short(upper)}` : `>= ${short(lower)}`;
  return `${rowNames[row]}: ${condition}${below}${sum} ${relation}`;
}

function tableOf(headings: string[], groups: Group[], details: (members: number[]) => string[]): string {
  if (groups.length === 0) return "";
  const shown = groups
    .slice(0, MAX_GROUPS)
    .map(({ pattern, kind, members }) => [pattern, kind, members.length.toLocaleString("en"), ...details(members)]);
  const lines = [headings, headings.map(() => "---"), ...shown].map((cells) => `| ${cells.join(" | ")} |`);
  const rest = groups.slice(MAX_GROUPS).reduce((sum, { members }) => sum + members.length, 0);
  const more = `\n\nSmaller groups hold ${rest.toLocaleString("en")} more.`;
  return lines.join("\n") + (rest > 0 ? more : "");
}

function span(values: number[]): string {
  const [least, most] = [Math.min, Math.max].map((pick) => short(values.reduce((one, other) => pick(one, other))));
  return least === most ? `${least}` : `${least} to ${most}`;
}

function short(value: number): number {
  return Number(value.toPrecision(6));
}

/** Names may hold anything, but must not break out of their cell. */
function code(text: string): string {
  const clipped = text.length > 160 ? `${text.slice(0, 160)}…` : text;
  return `\`${clipped.replace(/[`\p{Cc}]/gu, "'").replaceAll("|", "\\|")}\``;
}
