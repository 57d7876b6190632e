import { indentOf, linesOf } from "./fences.ts";
import { type Language, languageNamed } from "./languages.ts";
import { UnusableReply } from "./model.ts";
import { applyEdits, type Edit } from "./patch.ts";
import { elisionsIn, findProgram } from "./replies.ts";

const SEARCH = /^\s*<{5,9} ?SEARCH\s*$/;
const DIVIDER = /^\s*={5,9}\s*$/;
const REPLACE = /^\s*>{5,9} ?REPLACE\s*(`{3,}\s*)?$/;

const HOW_TO_SEND =
  "Send each change as a line <<<<<<< SEARCH, the lines to find, a line =======, the lines to put in their place, and a line >>>>>>> REPLACE.";

/** The parent with all of a reply's edits applied, or the whole program that was sent in their place. */
export function readRevision(text: string, parent: string, languageName: string): string {
  const language = languageNamed(languageName);
  const edits = editsIn(text);
  const revision = edits.length > 0 ? applyEdits(parent, edits, language) : wholeProgramIn(text, parent, language);

  const known = elisionsIn(parent);
  const elision = elisionsIn(revision).find((line) => !known.includes(line));
  if (elision !== undefined) {
    throw new UnusableReply(`Your reply leaves code out, at "${elision}"; write that code in full. ${HOW_TO_SEND}`);
  }
  if (essenceOf(revision) === essenceOf(parent)) {
    throw new UnusableReply("Your reply leaves the program as it was. Make a change that alters what it does.");
  }
  return revision;
}

/** Goes by the marker lines alone, so it does not matter how the blocks are fenced. */
function editsIn(text: string): Edit[] {
  const edits: Edit[] = [];
  const malformed = (what: string) =>
    new UnusableReply(`No edit was applied: block ${edits.length + 1} ${what}. ${HOW_TO_SEND}`);

  let open: { indent: string; lines: string[] } | undefined;
  for (const line of linesOf(text)) {
    if (SEARCH.test(line)) {
      if (open) throw malformed("has no >>>>>>> REPLACE line");
      open = { indent: indentOf(line), lines: [] };
    } else if (REPLACE.test(line)) {
      if (!open) throw malformed("has no <<<<<<< SEARCH line");
      const { indent, lines } = open;
      const found = lines.flatMap((inner, at) => (DIVIDER.test(inner) ? [at] : []));
      // An underlined heading in a docstring looks like the divider, but is not in line with the markers.
      const dividers = found.length > 1 ? found.filter((at) => lines[at].trimEnd() === `${indent}=======`) : found;
      if (dividers.length !== 1) throw malformed("does not have exactly one ======= line");
      edits.push({ search: lines.slice(0, dividers[0]), replacement: lines.slice(dividers[0] + 1) });
      open = undefined;
    } else {
      open?.lines.push(line);
    }
  }
  if (open) throw malformed("has no >>>>>>> REPLACE line");
  return edits;
}

function wholeProgramIn(text: string, parent: string, language: Language): string {
  const program = findProgram(text, language);
  if (program === null) throw new UnusableReply(`Your reply holds neither edits nor a program. ${HOW_TO_SEND}`);
  const lack = lackOf(program, parent, language);
  if (lack !== undefined) {
    throw new UnusableReply(`Your code is neither edits nor a whole program: ${lack}. ${HOW_TO_SEND}`);
  }
  return program;
}

/** What shows that the code is only a piece of its parent. A rewrite may be much shorter, so length counts last. */
function lackOf(code: string, parent: string, { imports, entry, output, definition }: Language): string | undefined {
  if (/^[ \t]+[\w}]/.test(code)) return "it starts inside a block";
  if (imports.test(parent) && !imports.test(code)) return "it has none of the imports";
  if (entry.test(parent) && !entry.test(code)) return "it does not read the command line";
  if (output.test(parent) && !output.test(code)) return "it reports no solution";
  const missing = [...parent.matchAll(definition)].find(([, name]) => callsWithoutDefining(code, name, definition));
  if (missing) return `it calls ${missing[1]} but does not define it`;
  if (!entry.test(parent) && code.length < parent.length / 2) return "most of the program is missing";
  return undefined;
}

function callsWithoutDefining(code: string, name: string, definition: RegExp): boolean {
  if ([...code.matchAll(definition)].some(([, defined]) => defined === name)) return false;
  const mentions = linesOf(code)
    .map((line) => line.replace(/(\/\/|#).*/, ""))
    .filter((line) => new RegExp(`(?<![\\w.])${name}\\b`).test(line));
  // Any other kind of mention may be an import, an assignment or a parameter.
  const call = new RegExp(`(^|[^\\w\\s>&*]|\\b(return|await|new|if|while|in|of|not))\\s*${name}\\(`);
  return mentions.length > 0 && mentions.every((line) => call.test(line));
}

/** Line ends, trailing space and blank lines do not make a new program. */
function essenceOf(program: string): string {
  return linesOf(program)
    .map((line) => line.trimEnd())
    .filter((line) => line !== "")
    .join("\n");
}
