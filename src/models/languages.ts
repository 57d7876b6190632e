/** What it takes to tell a program from prose, from another language and from a piece of itself. */
export interface Language {
  name: string;
  /** Tags of its code blocks, the usual one first. */
  tags: string[];
  indentationMatters: boolean;
  /** A line that a source file may open with, and that prose, JSON and shell commands do not. */
  opening: RegExp;
  imports: RegExp;
  /** A sign that the code takes its command line. */
  entry: RegExp;
  /** A sign that the code reports a solution. */
  output: RegExp;
  /** Captures the name of each function or class that is defined at the top level. */
  definition: RegExp;
}

const LANGUAGES: Language[] = [
  {
    name: "typescript",
    tags: ["typescript", "ts", "mts", "javascript", "js", "mjs"],
    indentationMatters: false,
    opening:
      /^(import[ {].*["'{]|(export|const|let|var|function|async|class|interface|type) .*[=({]|console\.|\/[/*]|#!.*node|["']use strict)/,
    imports: /\bimport\b|\brequire\(/,
    entry: /\bargv\b|\bparseArgs\b|heurevo\/kit["']/,
    output: /console\.log|stdout|\bwriteSync\b|\breport|heurevo\/kit["']/,
    definition: /^(?:export )?(?:async )?(?:function\*?|class) (\w+)/gm,
  },
  {
    name: "python",
    tags: ["python", "py", "python3"],
    indentationMatters: true,
    opening: /^(import [\w.]+\s*($|[,;#]|as )|from [\w.]+ import |(def|class) \w+[(:]|\w+ = |print\(|"""|#!.*python)/,
    imports: /\bimport\b/,
    entry: /\bargv\b|\bargparse\b/,
    output: /\bprint\(|stdout|os\.write/,
    definition: /^(?:def|class) (\w+)/gm,
  },
  {
    name: "cpp",
    tags: ["cpp", "c++", "cxx", "cc", "c"],
    indentationMatters: false,
    opening: /^(#\s*(include|pragma|define)\b|using namespace|int main|\/[/*])/,
    imports: /#\s*include/,
    entry: /\bmain\s*\(/,
    output: /\bcout\b|printf|puts\b|\bf?write\b/,
    definition: /^\w[\w:<>,&* ]*[ &*](\w+)\([^;\n]*\{/gm,
  },
];

export function languageNamed(name: string): Language {
  const language = LANGUAGES.find((known) => known.name === name);
  if (!language) throw new Error(`There is no reader for programs in "${name}".`);
  return language;
}
