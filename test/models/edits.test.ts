import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readRevision } from "../../src/models/edits.ts";
import { fenced, PROGRAMS, unusable } from "./programs.ts";

const edit = (search: string, replacement: string) =>
  `<<<<<<< SEARCH\n${search}\n=======\n${replacement}${replacement && "\n"}>>>>>>> REPLACE\n`;

const parent = PROGRAMS.python;
const revise = (text: string, program = parent) => readRevision(text, program, "python");

describe("an edit", () => {
  const search = "        if tour[i] < 0:\n            tour[i] = 0";
  const replacement = "        if tour[i] < 0:\n            if i:\n                tour[i] = 1\n        i += 1";
  const block = edit(search, replacement);
  const expected = parent.replace(search, replacement);
  const json = fenced("json", JSON.stringify({ summary: block }));

  test.each([
    ["as it should be", block],
    ["fenced, among prose, before JSON", `Why:\n${fenced("python", block)}More.\n${json}`],
    ["with trailing space", edit(search.replaceAll("\n", "  \n"), replacement)],
    ["with Windows line ends", block.replaceAll("\n", "\r\n")],
    ["with blank lines around it", edit(`\n${search}\n`, `\n${replacement}\n`)],
    ["shifted left", block.replace(/^ {8}/gm, "")],
    ["shifted right, markers and all", block.replace(/^(?=.)/gm, "  ")],
    ["in tabs", block.replaceAll("    ", "\t")],
    ["in levels of two", block.replaceAll("    ", "  ")],
    ["shifted in its search alone", edit(search.replace(/^ {8}/gm, ""), replacement)],
  ])("is applied %s", (_, text) => {
    expect(revise(text)).toBe(expected);
  });

  test("takes on the program's tabs and line ends", () => {
    const restyle = (text: string) => text.replaceAll("    ", "\t").replaceAll("\n", "\r\n");
    expect(revise(block, restyle(parent))).toBe(restyle(expected));
  });

  test("may delete lines, or change part of one, and is never a pattern", () => {
    expect(revise(edit("import json", ""))).toBe(parent.replace("import json\n", ""));
    expect(revise(edit("len(sys.argv[1])", "'$&'"))).toContain("    size = '$&'\n");
  });

  test("may hold an underlined heading", () => {
    const docstring = 'def main():\n    """\n    Usage\n    =======\n    """';
    expect(revise(edit("def main():", docstring))).toContain(docstring);
  });

  test("with uneven indentation is refused only where indentation matters", () => {
    expect(() => revise(edit("if tour[i] < 0:\ntour[i] = 0", "if i:\npass"))).toThrow(unusable(/indentation/));
    const flat = edit(
      "function improve(tour: number[]) {\nconst rounds = 10;",
      "function improve(tour) {\nlet rounds;",
    );
    expect(readRevision(flat, PROGRAMS.typescript, "typescript")).toContain("{\nlet rounds;\n");
  });

  test("puts any lines in place of any others, however far it is shifted", () => {
    const depths = fc.array(fc.nat(3), { minLength: 1, maxLength: 8 });
    const lines = (name: string, levels: number[]) =>
      levels.map((level, at) => `${"    ".repeat(level)}${name}${at}()`);
    const applies = fc.property(depths, depths, depths, fc.nat(3), (before, old, fresh, shift) => {
      const [head, search, replacement] = [lines("a", before), lines("b", old), lines("c", [old[0], ...fresh])];
      const shifted = (part: string[]) => part.map((line) => " ".repeat(shift) + line).join("\n");
      const revision = revise(edit(shifted(search), shifted(replacement)), [...head, ...search, "end()"].join("\n"));
      expect(revision).toBe([...head, ...replacement, "end()"].join("\n"));
    });
    fc.assert(applies, { seed: 1 });
  });
});

describe("several edits", () => {
  test("may build on one another", () => {
    expect(revise(edit("import sys", "import os, sys") + edit("import os, sys", "import re, sys"))).toContain(
      "re, sys",
    );
  });

  test("are not confused by a copy that an earlier one made", () => {
    const copy = edit("import sys", "import sys\ndef same(tour):\n    return tour");
    const revision = revise(copy + edit("    return tour", "    return same(tour)"));
    expect(revision).toMatch(/def same\(tour\):\n {4}return tour\n[\s\S]*return same\(tour\)/);
  });

  test("fail together, and every block at fault is named", () => {
    const text = edit("nothing", "a") + edit("import sys", "import os") + edit("def main():\n    n = 3", "b");
    const reason = /No edit was applied.\n- Block 1: .*no line "nothing".*\n- Block 3: .*has "size = len.*not "n = 3"/;
    expect(() => revise(text)).toThrow(unusable(reason));
  });
});

test.each([
  ["a search that matches twice", edit("x = 1", "x = 2"), /matches 2 places \(lines 2, 4\)/],
  ["part of a name or number", edit("y = 1", "y = 2"), /matches nowhere/],
  ["an empty search", edit("", "z = 1"), /SEARCH part is empty/],
  ["a change of nothing", edit("if a:", "if a:  \n"), /as it was/],
  ["changes that cancel", edit("if a:", "if c:") + edit("if c:", "if a:"), /as it was/],
  ["a gap", edit("if a:", "if c:\n    # ... existing code ..."), /leaves code out/],
  ["an open block", `${edit("if a:", "if c:")}<<<<<<< SEARCH\nif b:\n=======\n`, /block 2 has no >+ REPLACE/],
  ["a block with no start", "if a:\n=======\nif c:\n>>>>>>> REPLACE", /no <+ SEARCH/],
  ["a block with two dividers", edit("if a:", "if c:\n=======\nif d:"), /exactly one =+ line/],
  ["a reply with no code", `It is fine.\n${fenced("json", "{}")}`, /neither edits nor a program/],
])("%s is refused", (_, text, reason) => {
  expect(() => revise(text, "if a:\n    x = 1\nif b:\n    x = 1\ndelay = 1\ny = 1.5\n")).toThrow(unusable(reason));
});

describe.each(Object.entries(PROGRAMS))("a %s file in place of edits", (language, program) => {
  const read = (code: string, from = program) =>
    readRevision(`New:\n${fenced(language, code)}${fenced("json", '{"a": 1}')}`, from, language);
  const [imports, helper, ...rest] = program.split("\n\n");

  test("is taken if it is whole, however much shorter", () => {
    const renamed = program.replaceAll("improve", "polish");
    expect(read(renamed)).toBe(renamed);
    expect(read(renamed, program + "unused();\n".repeat(200))).toBe(renamed);
  });

  test.each([
    ["the parent again", program.replaceAll("\n", " \n"), /as it was/],
    ["one function", helper, /neither edits nor a whole program/],
    ["the top half", `${imports}\n\n${helper}`, /command line/],
    ["all but the imports", [helper, ...rest].join("\n\n"), /imports/],
    ["all but a function that it calls", [imports, ...rest].join("\n\n"), /calls improve but does not define it/],
  ])("is refused if it is %s", (_, code, reason) => {
    expect(() => read(code)).toThrow(unusable(reason));
  });
});
