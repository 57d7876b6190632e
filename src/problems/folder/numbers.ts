/** Numbers as spreadsheets write them. Only their marks are rewritten, never their digits, so 007 stays 007. */
import { failAt, quote } from "../lines.ts";
import { type Row, setting, type TableSettings } from "./table-settings.ts";

type Mark = "." | ",";

function pattern(decimal: Mark, group: Mark): RegExp {
  const whole = `[1-9]\\d{0,2}([${group} '’\u00a0\u202f])\\d{3}(?:\\1\\d{3})*|\\d+`;
  return new RegExp(`^[+−-]?(?:(?:${whole})(?:[${decimal}]\\d+)?|[${decimal}]\\d+)(?:e[+-]?\\d+)?$`, "i");
}

const NUMBER = { ".": pattern(".", ","), ",": pattern(",", ".") };
/** Plain spaces alone are no such mark: 101 102 may well be a list. */
const MARKED = /[.,'’−\u00a0\u202f]/;
export const MISSING = /^(|[-–?]|#?n\/?a|nan|null|none|[+-]?inf(inity)?)$/i;

export function looksNumeric(cell: string): boolean {
  return NUMBER["."].test(cell) || NUMBER[","].test(cell);
}

interface Column {
  index: number;
  name: string;
  /** The rows in which it holds a number. */
  rows: Row[];
  /** The decimal marks under which all of those can be read. */
  marks: Mark[];
  /** The first with a comma, or else with a point. */
  example: Row;
}

/** Gives each column of numbers a decimal point and no grouping, in place. */
export function rewriteNumbers(header: string[], body: Row[], separator: string, settings: TableSettings): void {
  // Where a comma needs no quotes and not everything has them, they mark text.
  const quotesMarkText =
    separator !== "," && body.some((row) => row.cells.some((cell) => cell !== "" && !isQuoted(row, cell)));
  const columns = header
    .flatMap((name, index) => (settings.text?.includes(name) ? [] : (numericColumn(name, index, body) ?? [])))
    .filter(
      ({ rows, index }) =>
        !(quotesMarkText && rows.every((row) => !MARKED.test(row.cells[index]) || isQuoted(row, row.cells[index]))),
    );
  const evident = new Set(columns.flatMap((column) => evidenceIn(column) ?? []));
  const usual = evident.size === 1 ? [...evident][0] : undefined;

  for (const column of columns) {
    const mark = settings.decimal ?? decimalMarkOf(column, separator, usual);
    if (!mark || !column.marks.includes(mark)) continue;
    const grouping = mark === "." ? /[,\s'’]/g : /[.\s'’]/g;
    for (const { cells } of column.rows) {
      cells[column.index] = cells[column.index].replace(grouping, "").replace(",", ".").replace("−", "-");
    }
  }
}

function isQuoted({ source }: Row, cell: string): boolean {
  return source.includes(`"${cell.replaceAll('"', '""')}"`);
}

/** Undefined for a column of text, and for one of plain whole numbers, which needs nothing. */
function numericColumn(name: string, index: number, body: Row[]): Column | undefined {
  if (!body.some(({ cells }) => MARKED.test(cells[index]))) return undefined;
  const rows = body.filter(({ cells }) => !MISSING.test(cells[index]));
  if (!rows.every(({ cells }) => looksNumeric(cells[index]))) return undefined;
  const marks = ([".", ","] as const).filter((mark) => rows.every(({ cells }) => NUMBER[mark].test(cells[index])));
  const having = (mark: Mark): Row | undefined => rows.find(({ cells }) => cells[index].includes(mark));
  return { index, name, rows, marks, example: having(",") ?? having(".") ?? rows[0] };
}

/** 1,5 and 1,234.5 show which mark is the decimal one. 1,234 does not, and 10.100.200 may be an identifier. */
function evidenceIn({ marks: [mark, other], rows, index }: Column): Mark | undefined {
  return mark && !other && rows.some(({ cells }) => cells[index].includes(mark)) ? mark : undefined;
}

/** Undefined leaves the column as it is. */
function decimalMarkOf(column: Column, separator: string, usual: Mark | undefined): Mark | undefined {
  const { name, index, rows, marks, example } = column;
  const cell = example.cells[index];
  const evident = evidenceIn(column);
  const refuse = (
    line: number,
    cause: string,
    remedy = setting('"decimal": ","', `or "."; for text, "text": ${JSON.stringify([name])}`),
  ): never => failAt(line, `${cause}; ${remedy}`);

  if (marks.length === 0) {
    if (!cell.includes(",")) return undefined;
    const [one, other] = [NUMBER[","], NUMBER["."]].map(
      (number) => rows.find(({ cells }) => !number.test(cells[index])) ?? example,
    );
    return refuse(
      other.line,
      `${name} has ${quote(other.cells[index])} here and ${quote(one.cells[index])} in line ${one.line}`,
      `use one decimal mark, or ${setting(`"text": ${JSON.stringify([name])}`, "if it is text")}`,
    );
  }
  if (!cell.includes(",") && (separator === "," || !cell.includes("."))) return ".";
  // Between commas, "1,5" is as likely a list as a number.
  if (separator === "," && evident !== "." && !(usual === "." && marks.includes("."))) {
    return refuse(example.line, `${quote(cell)} in ${name} may have a decimal comma or a thousands mark, or be text`);
  }
  if (evident ?? usual) return evident ?? usual;
  if (marks.length === 1) return undefined;
  if (!cell.includes(",") && separator !== ";") return ".";
  return refuse(example.line, `${quote(cell)} in ${name} may have a decimal mark or a thousands mark`);
}
