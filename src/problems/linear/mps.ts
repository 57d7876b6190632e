import { UsageError } from "../../errors.ts";
import { count } from "../../wording.ts";
import { failAt, quote } from "../lines.ts";
import { MpsBounds } from "./mps-bounds.ts";
import { isMaximizedByComment, type MpsRecord, mpsRecords, type Section } from "./mps-records.ts";
import { checkCoefficient, limitIn, refuse, type Screened } from "./screened.ts";

/** Reads the free format, or else the fixed one. If neither fits, the one that got further names the fault. */
export function screenMps(text: string): Screened {
  const failures: { line: number; error: UsageError }[] = [];
  for (const fixed of [false, true]) {
    const screen = new MpsScreen();
    let line = 0;
    try {
      for (const record of mpsRecords(text, fixed)) {
        line = record.line;
        screen.take(record);
      }
      return screen.result(isMaximizedByComment(text));
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      failures.push({ line, error });
    }
  }
  throw failures[failures[1].line > failures[0].line ? 1 : 0].error;
}

/** In place of a row's index. Of the N rows one is the objective, and the others constrain nothing. */
const OBJECTIVE = -1;
const FREE = -2;

class MpsScreen {
  readonly #rowIndex = new Map<string, number>();
  readonly #rows: string[] = [];
  readonly #variables = new Map<string, number>();
  readonly #written = { ROWS: [" N obj"], COLUMNS: [] as string[], RHS: [] as string[], RANGES: [] as string[] };
  readonly #bounds = new MpsBounds();
  readonly #indicators = new Map<number, Screened["indicators"][number]>();
  readonly #notices = new Set<string>();
  readonly #setNames = new Map<Section, string>();
  /** By row, what last gave it an entry: a column, or the section RHS or RANGES. */
  readonly #lastEntry = new Map<number, number | Section>();
  readonly #marked = new Set<number>();
  #inMarkers = false;
  #sense: string | undefined;
  #objective: string | undefined;

  take(record: MpsRecord): void {
    const { section, line, fields } = record;
    if (section === "NAME") failAt(line, "data comes before the section ROWS; check the head of the file");
    else if (section === "OBJSENSE") this.#takeSense(record);
    else if (section === "OBJNAME") this.#takeObjective(record);
    else if (section === "COLUMNS" && /^'MARKER'$/i.test(fields[1])) this.#takeMarker(record);
    else if (section === "COLUMNS") this.#takeColumn(record);
    else if (section === "RHS" || section === "RANGES") this.#takeSides(record, this.#written[section]);
    else if (section === "BOUNDS") this.#takeBound(record);
    else if (section === "INDICATORS") this.#takeIndicator(record);
    else this.#takeRow(record);
  }

  result(maximizedByComment: boolean): Screened {
    if (this.#objective !== undefined && this.#rowIndex.get(this.#objective) !== OBJECTIVE) {
      throw new UsageError(`OBJNAME names ${quote(this.#objective)}, which is no N row; correct it.`);
    }
    const variables = [...this.#variables.keys()];
    const free = [...this.#rowIndex.values()].filter((row) => row === FREE).length;
    const [open] = this.#bounds.openBelow();
    if (free > 0)
      this.#notices.add(`it has ${count(free, "N row")} besides the objective, with no effect on the model`);
    if (open !== undefined) {
      this.#notices.add(
        `a variable with only a negative upper bound, as ${quote(variables[open])}, has no lower bound`,
      );
    }
    if (this.#sense === undefined && maximizedByComment) {
      this.#sense = "MAX";
      this.#notices.add("it is maximized, as the comment *SENSE in its first line says, which solvers may ignore");
    }
    const sections = Object.entries({ ...this.#written, BOUNDS: this.#bounds.lines() });
    const body = sections.map(([section, lines]) => `${section}\n${lines.join("\n")}`);
    const text = ["NAME", "OBJSENSE", ` ${this.#sense ?? "MIN"}`, ...body, "ENDATA\n"].join("\n");
    const indicators = [...this.#indicators.values()];
    return { format: "mps", text, variables, rows: this.#rows, indicators, notices: [...this.#notices] };
  }

  #takeSense({ line, fields: [word] }: MpsRecord): void {
    const sense = /^(MIN|MAX)(IMI[SZ]E|IMUM)?$/.exec(word.toUpperCase());
    this.#sense = sense?.[1] ?? failAt(line, `${quote(word)} is no objective sense; write MIN or MAX`);
  }

  #takeObjective({ line, fields }: MpsRecord): void {
    if (this.#rowIndex.size > 0) failAt(line, "OBJNAME comes after ROWS; move it before them");
    this.#objective = fields.join(" ");
  }

  #takeRow({ line, fields }: MpsRecord): void {
    const [type, name] = [fields[0].toUpperCase(), fields[1]];
    if (type === "N" && fields.length === 6) failAt(line, "several objectives are not supported; merge them into one");
    if (!/^[NLGE]$/.test(type) || name === undefined || (fields.length > 2 && !fields[2].startsWith("$"))) {
      failAt(line, "a row must be one of the types N, L, G and E and then a name; correct it");
    }
    if (this.#rowIndex.has(name)) failAt(line, `two rows are named ${quote(name)}; give each its own name`);
    if (type === "N") {
      this.#objective ??= name;
      this.#rowIndex.set(name, name === this.#objective ? OBJECTIVE : FREE);
    } else {
      this.#written.ROWS.push(` ${type} r${this.#rows.length}`);
      this.#rowIndex.set(name, this.#rows.push(name) - 1);
    }
  }

  #takeMarker({ line, fields }: MpsRecord): void {
    if (fields.some((field) => /^'SOS(ORG|END)'$/i.test(field))) refuse(line, "special ordered sets (SOSORG)");
    const expected = this.#inMarkers ? "'INTEND'" : "'INTORG'";
    if (fields[2]?.toUpperCase() !== expected) failAt(line, `the next marker must be ${expected}; correct it`);
    this.#inMarkers = !this.#inMarkers;
    this.#written.COLUMNS.push(` M 'MARKER' ${expected}`);
  }

  #takeColumn({ line, fields: [name, ...entries] }: MpsRecord): void {
    const variable = this.#variables.get(name) ?? this.#variables.size;
    if (variable < this.#variables.size - 1) {
      failAt(line, `the column ${quote(name)} appears a second time; keep its entries together, or rename it`);
    }
    if (variable === this.#variables.size) {
      this.#variables.set(name, variable);
      if (this.#inMarkers) this.#marked.add(variable);
      // HiGHS would not hear of a column whose entries are all in free rows.
      this.#written.COLUMNS.push(` v${variable} obj 0`);
    }
    for (const [row, value] of this.#entriesIn(entries, variable, line)) {
      this.#written.COLUMNS.push(` v${variable} ${nameOf(row)} ${checkCoefficient(value, name, line, row < 0)}`);
    }
  }

  #takeSides(record: MpsRecord, written: string[]): void {
    const { section, line, fields } = record;
    const isNamed = fields.length % 2 === 1 || !this.#rowIndex.has(fields[0]);
    const entries = this.#entriesIn(fields.slice(Number(isNamed)), section, line);
    if (isNamed) this.#checkSet(record, fields[0]);
    for (const [row, value] of entries) {
      if (row === OBJECTIVE && section === "RANGES") failAt(line, "the objective cannot have a range; remove it");
      written.push(` S ${nameOf(row)} ${value}`);
    }
  }

  #takeBound(record: MpsRecord): void {
    const { line, fields } = record;
    const type = fields[0].toUpperCase();
    const needsValue = MpsBounds.needsValue(type, line);
    // The name of the set may be missing, and a type that needs no value may still have one.
    const isNamed = fields.length > 3 || (fields.length === 3 && !needsValue && this.#variables.has(fields[2]));
    const [name, value, more] = fields.slice(isNamed ? 2 : 1);
    const lacksValue = needsValue && (value === undefined || (!isNamed && !this.#variables.has(name)));
    if (name === undefined || lacksValue || (more !== undefined && !more.startsWith("$"))) {
      failAt(line, "a bound must be its type, the name of its set, a column and a value; correct it");
    }
    const variable = this.#variableNamed(name, line);
    if (isNamed) this.#checkSet(record, fields[1]);
    this.#bounds.add(type, variable, value, line);
    if (type === "SC" && this.#marked.has(variable)) {
      this.#notices.add("an SC bound makes a variable semi-continuous even between integer markers; SI keeps it whole");
    }
  }

  #takeIndicator({ line, fields }: MpsRecord): void {
    const [word, name, variable, value] = fields;
    if (fields.length !== 4 || word.toUpperCase() !== "IF" || ![0, 1].includes(Number(value))) {
      failAt(line, "an indicator must be IF, a row, a column, and 0 or 1; other kinds are not supported");
    }
    const row = this.#rowNamed(name, line);
    if (row < 0) failAt(line, `${quote(name)} is an N row, which cannot have an indicator; name a constraint`);
    if (this.#indicators.has(row))
      failAt(line, `the row ${quote(name)} has two indicators; give each a row of its own`);
    this.#indicators.set(row, [row, this.#variableNamed(variable, line), Number(value)]);
  }

  #entriesIn(fields: string[], owner: number | Section, line: number): [row: number, value: number][] {
    const entries: [number, number][] = [];
    for (let index = 0; index < fields.length; index += 2) {
      const name = fields[index];
      if (name.startsWith("$") && !this.#rowIndex.has(name)) break;
      const row = this.#rowNamed(name, line);
      const word =
        fields[index + 1] ?? failAt(line, `the row ${quote(name)} has no value; check that the file is whole`);
      const value = limitIn(word, line);
      if (row === FREE) continue;
      if (this.#lastEntry.get(row) === owner) failAt(line, `the row ${quote(name)} gets a second value; keep one`);
      this.#lastEntry.set(row, owner);
      entries.push([row, value]);
    }
    return entries;
  }

  /** Some solvers take the first set alone, and some take all. */
  #checkSet({ section, line }: MpsRecord, name: string): void {
    if ((this.#setNames.get(section) ?? name) !== name) {
      failAt(line, `${quote(name)} is a second set of ${section}, which is not supported; keep one set`);
    }
    this.#setNames.set(section, name);
  }

  #rowNamed(name: string, line: number): number {
    return this.#rowIndex.get(name) ?? failAt(line, `the section ROWS has no ${quote(name)}; correct the name`);
  }

  #variableNamed(name: string, line: number): number {
    return this.#variables.get(name) ?? failAt(line, `the section COLUMNS has no ${quote(name)}; correct the name`);
  }
}

function nameOf(row: number): string {
  return row === OBJECTIVE ? "obj" : `r${row}`;
}
