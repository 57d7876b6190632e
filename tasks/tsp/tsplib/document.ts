import { failAt, Lines, numberIn, quote } from "../../../src/problems/lines.ts";

/** A line of numbers in a data section. */
export interface Row {
  line: number;
  values: number[];
}

/** A `KEY: value` line, or a section's heading with the rows below it. */
export interface Entry {
  key: string;
  line: number;
  /** The first word after the key, in upper case: real files put remarks after it. */
  value: string;
  rows: Row[];
}

const KEYWORD_LINE = /^([a-z][a-z0-9_]*)\s*(:?)\s*(.*)$/i;
const FREE_TEXT = ["NAME", "COMMENT"];

/** The syntax that all TSPLIB files share. */
export class TsplibDocument {
  readonly #entries = new Map<string, Entry>();
  /** The last line with anything on it. */
  #lastLine = 1;
  /** Whether the file says EOF, which shows that it was not cut short. */
  readonly ended: boolean = false;

  /** `inspect` sees each entry before the lines below it are read, so that an unwanted file is refused quickly. */
  constructor(text: string, inspect: (entry: Entry) => void) {
    let section: Entry | undefined;
    for (const { number: line, text: content } of new Lines(text)) {
      this.#lastLine = line;
      const [, word, colon, rest] = KEYWORD_LINE.exec(content) ?? [];
      const key = word?.toUpperCase();

      if (key === "EOF") this.ended = true;
      else if (this.ended) failAt(line, "the file goes on after EOF; keep one problem in a file");
      else if (key?.endsWith("_SECTION")) {
        section = this.#add({ key, line, value: "", rows: [] }, inspect);
        if (rest !== "") section.rows.push(readRow(rest, line));
      } else if (key && (colon || !section)) {
        section = undefined;
        const value = rest.split(/\s/)[0].toUpperCase();
        if (!FREE_TEXT.includes(key)) this.#add({ key, line, value, rows: [] }, inspect);
      } else if (section) section.rows.push(readRow(content, line));
      else failAt(line, `expected a TSPLIB keyword such as DIMENSION or a section's name, but found ${quote(content)}`);
    }
  }

  find(key: string): Entry | undefined {
    return this.#entries.get(key);
  }

  require(key: string): Entry {
    return (
      this.find(key) ??
      failAt(this.#lastLine, `the file ends without ${key}; check that it is whole and in TSPLIB format`)
    );
  }

  #add(entry: Entry, inspect: (entry: Entry) => void): Entry {
    const earlier = this.find(entry.key);
    if (earlier) failAt(entry.line, `${entry.key} was already given on line ${earlier.line}; keep one of them`);
    inspect(entry);
    this.#entries.set(entry.key, entry);
    return entry;
  }
}

/** The line on which a section's data stops. */
export function endOf(section: Entry): number {
  return section.rows.at(-1)?.line ?? section.line;
}

function readRow(content: string, line: number): Row {
  return { line, values: content.split(/\s+/).map((word) => numberIn(word, line)) };
}
