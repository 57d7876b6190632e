import { linesOf } from "./fences.ts";
import { reindent } from "./indentation.ts";
import type { Language } from "./languages.ts";
import { UnusableReply } from "./model.ts";

export interface Edit {
  search: string[];
  replacement: string[];
}

interface Line {
  text: string;
  /** Its number in the parent, from 1; null for a line that an edit wrote. */
  origin: number | null;
}

/** Puts `lines` in place of `length` lines from `start`. Null lines mean that their indentation is unclear. */
interface Match {
  start: number;
  length: number;
  lines: string[] | null;
}

/** Applies the edits in order, all or none. The reason names every block that failed, to be mended in one reply. */
export function applyEdits(parent: string, edits: Edit[], language: Language): string {
  const program: Line[] = linesOf(parent).map((text, at) => ({ text, origin: at + 1 }));
  const problems = edits.flatMap((edit, at) => {
    const problem = apply(program, withoutBlankEdges(edit), language);
    return problem === null ? [] : [`- Block ${at + 1}: ${problem}`];
  });
  if (problems.length > 0) {
    const advice = "Send all the blocks again, against the program as you were given it.";
    throw new UnusableReply(["No edit was applied.", ...problems, advice].join("\n"));
  }
  return program.map(({ text }) => text).join(parent.includes("\r\n") ? "\r\n" : "\n");
}

/** Changes `program`, or says why not. */
function apply(program: Line[], edit: Edit, language: Language): string | null {
  if (edit.search.length === 0) return "its SEARCH part is empty. To add code, search for a line next to it.";
  const texts = program.map(({ text }) => text);
  const found = matchesOf(texts, edit, language);
  if (found.length === 0) return `its SEARCH part matches nowhere. ${firstDifference(texts, edit.search)}`;

  // A model means the program that it was shown, not a copy of those lines that an earlier block made.
  const original = found.filter(({ start, length }) =>
    program.slice(start, start + length).every(({ origin }) => origin),
  );
  const matches = original.length > 0 ? original : found;
  if (matches.length > 1) {
    const places = matches.slice(0, 5).map(({ start }) => program[start].origin ?? "new");
    return `its SEARCH part matches ${matches.length} places (lines ${places.join(", ")}). Add neighbouring lines until it matches one.`;
  }
  const [{ start, length, lines }] = matches;
  if (lines === null) return "its indentation differs from the program's unevenly. Copy the indentation exactly.";
  program.splice(start, length, ...lines.map((text) => ({ text, origin: null })));
  return null;
}

/** The matches under the strictest reading that has any. */
function matchesOf(program: string[], { search, replacement }: Edit, language: Language): Match[] {
  const { length } = search;
  const exact = startsOf(program, search, (line) => line.trimEnd());
  if (exact.length > 0) return exact.map((start) => ({ start, length, lines: replacement }));

  const shifted = startsOf(program, search, (line) => line.trim());
  if (shifted.length > 0) {
    return shifted.map((start) => {
      const lines = reindent(replacement, search, program.slice(start, start + length));
      return { start, length, lines: lines ?? (language.indentationMatters ? null : replacement) };
    });
  }
  return length === 1 && replacement.length === 1
    ? matchesInLine(program, search[0].trim(), replacement[0].trim())
    : [];
}

function startsOf(program: string[], search: string[], normalize: (line: string) => string): number[] {
  const [lines, wanted] = [program.map(normalize), search.map(normalize)];
  return [...lines.keys()].filter((start) => wanted.every((line, offset) => lines[start + offset] === line));
}

/** Part of one line, but never part of a name or a number: `x = 1` is not in `max = 1.5`. */
function matchesInLine(program: string[], part: string, replacement: string): Match[] {
  const before = /^\w/.test(part) ? "(?<![\\w.])" : "";
  const after = /\w$/.test(part) ? "(?![\\w.])" : "";
  const pattern = new RegExp(before + part.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&") + after, "g");
  return program.flatMap((line, start) =>
    [...line.matchAll(pattern)].map(({ index }) => ({
      start,
      length: 1,
      lines: [line.slice(0, index) + replacement + line.slice(index + part.length)],
    })),
  );
}

/** Where the closest match stops matching. */
function firstDifference(program: string[], search: string[]): string {
  const agreement = program.map((_, start) =>
    search.findIndex((line, at) => line.trim() !== program[start + at]?.trim()),
  );
  const longest = Math.max(...agreement);
  if (longest <= 0) return `The program has no line "${search[0].trim()}".`;
  const actual = program[agreement.indexOf(longest) + longest] ?? "";
  return `After "${search[longest - 1].trim()}" the program has "${actual.trim()}", not "${search[longest].trim()}".`;
}

/** Blank lines around the search say nothing about where it is. Those that the replacement repeats go with them. */
function withoutBlankEdges(edit: Edit): Edit {
  const [search, replacement] = [[...edit.search], [...edit.replacement]];
  while (search.at(0)?.trim() === "") {
    search.shift();
    if (replacement.at(0)?.trim() === "") replacement.shift();
  }
  while (search.at(-1)?.trim() === "") {
    search.pop();
    if (replacement.at(-1)?.trim() === "") replacement.pop();
  }
  return { search, replacement };
}
