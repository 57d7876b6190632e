import type { Hunk } from "../../answers.ts";

const KEYWORDS =
  "as|async|auto|await|bool|break|case|catch|class|const|continue|def|do|double|elif|else|except|export|false|False|" +
  "for|from|function|if|import|in|int|lambda|let|new|None|not|null|of|return|static|struct|switch|throw|true|True|try|" +
  "using|void|while|with|yield";

/** Enough for all three runtimes' languages. It reads one line at a time, so a mistake does not spread. */
const TOKEN = new RegExp(
  [
    String.raw`(?<comment>(?<!\S)(?:\/\/|#\s|\/\*).*|^\s*\*(?:\s.*|\/)$)`,
    String.raw`(?<string>"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*')`,
    String.raw`(?<literal>\b\d[\d_.]*(?:e-?\d+)?\b)`,
    String.raw`(?<keyword>\b(?:${KEYWORDS})\b)`,
  ].join("|"),
  "g",
);
/** A longer line is data. */
const LONGEST_COLOURED = 500;

function coloured(line: string) {
  if (line.length > LONGEST_COLOURED) return line;
  let end = 0;
  const parts = [...line.matchAll(TOKEN)].flatMap(({ 0: token, index, groups = {} }) => {
    const before = line.slice(end, index);
    end = index + token.length;
    const kind = Object.keys(groups).find((name) => groups[name] !== undefined);
    return [
      before,
      <span key={index} class={kind}>
        {token}
      </span>,
    ];
  });
  return [...parts, line.slice(end)];
}

export function Code({ text }: { text: string }) {
  return (
    <pre class="code">
      {text
        .trimEnd()
        .split("\n")
        .map((line, index) => (
          <span key={index} class="line" data-line={index + 1}>
            {coloured(line)}
            {"\n"}
          </span>
        ))}
    </pre>
  );
}

const CHANGES: Record<string, string> = { "+": "added", "-": "removed" };

/** Lines carry their number in the child. A removed one has none. */
export function Diff({ hunks }: { hunks: Hunk[] }) {
  return (
    <pre class="code">
      {hunks.map(({ newStart, lines }) => {
        let number = newStart;
        return (
          <span key={newStart} class="hunk">
            {lines
              .filter((line) => !line.startsWith("\\"))
              .map((line, index) => (
                <span key={index} class={`line ${CHANGES[line[0]] ?? ""}`} data-line={line[0] === "-" ? "" : number++}>
                  {coloured(line.slice(1))}
                  {"\n"}
                </span>
              ))}
          </span>
        );
      })}
    </pre>
  );
}
