/** A Markdown code block. */
export interface Fence {
  /** The first word after the opening marks, in lower case. */
  tag: string;
  body: string;
  closed: boolean;
}

/** Models sometimes open a block at the end of a sentence. With a language tag after it, that is unmistakable. */
const OPENING =
  /^(?<indent>[ \t]*)(?<marks>`{3,}|~{3,})[ \t]*(?<tag>[^\s`:]*)[^`]*$|^[^`]*[.:] ?(?<late>```)(?<lateTag>\w+)\s*$/;

/** They also close one right after its last bracket. */
const LATE_CLOSING = /(?<=[)\]};])```\s*$/;

export function linesOf(text: string): string[] {
  return text.replace(/^\uFEFF/, "").split(/\r\n|\r|\n/);
}

export function indentOf(line: string): string {
  return line.slice(0, line.length - line.trimStart().length);
}

/** A reply's code blocks, and all that is outside them. */
export function splitFences(text: string): { fences: Fence[]; prose: string } {
  const lines = linesOf(text);
  const fences: Fence[] = [];
  const prose: string[] = [];
  for (let at = 0; at < lines.length; at++) {
    const opening = OPENING.exec(lines[at])?.groups;
    if (!opening) {
      prose.push(lines[at]);
      continue;
    }
    const { indent = "", marks = opening.late, tag = opening.lateTag } = opening;
    const start = ++at;
    while (at < lines.length && !closes(lines[at], marks, indent)) at++;
    const inside = lines.slice(start, at);
    if (at < lines.length && LATE_CLOSING.test(lines[at])) inside.push(lines[at].replace(LATE_CLOSING, ""));
    // A block in a list is indented as a whole.
    const indented = inside.every((line) => line.startsWith(indent) || line.trim() === "");
    const body = inside.map((line) => (indented ? line.slice(indent.length) : line)).join("\n");
    fences.push({ tag: tag.toLowerCase(), body, closed: at < lines.length });
  }
  return { fences, prose: prose.join("\n") };
}

/** As in CommonMark, marks that are indented by four more belong to the code: a docstring's example, say. */
function closes(line: string, marks: string, indent: string): boolean {
  if (marks === "```" && LATE_CLOSING.test(line)) return true;
  const text = line.trim();
  return text.startsWith(marks) && /^(`+|~+)$/.test(text) && indentOf(line).length < indent.length + 4;
}
