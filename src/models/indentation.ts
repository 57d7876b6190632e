import { indentOf } from "./fences.ts";

const TAB = "    ";

/**
 * Indents `replacement` as the program would, given that the model wrote the lines `found` as `search`.
 * The two may differ by a shift, by the width of a level, and by tabs for spaces. Null if they differ in another way.
 */
export function reindent(replacement: string[], search: string[], found: string[]): string[] | null {
  const [written, actual] = [widthsOf(search), widthsOf(found)];
  const other = written.findIndex((width) => width !== written[0]);
  const scale = other < 0 ? 1 : (actual[other] - actual[0]) / (written[other] - written[0]);
  const convert = (width: number) => actual[0] + Math.round((width - written[0]) * scale);
  if (scale <= 0 || written.some((width, at) => convert(width) !== actual[at])) return null;

  // Sometimes only the search is off, and the replacement already starts where the program's line does.
  const widths = widthsOf(replacement);
  if (widths[0] === actual[0] && widths[0] !== written[0]) return replacement;
  if (widths.some((width) => convert(width) < 0)) return null;

  const tabbed = found.some((line) => line.startsWith("\t"));
  return replacement.map((line) => {
    if (line.trim() === "") return "";
    const indent = " ".repeat(convert(widthOf(line)));
    return (tabbed ? indent.replaceAll(TAB, "\t") : indent) + line.trimStart();
  });
}

function widthsOf(lines: string[]): number[] {
  return lines.filter((line) => line.trim() !== "").map(widthOf);
}

function widthOf(line: string): number {
  return indentOf(line).replaceAll("\t", TAB).length;
}
