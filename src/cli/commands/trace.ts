import { styleText } from "node:util";
import { type Command, InvalidArgumentError, Option } from "commander";
import { RunReader } from "../../api/reader.ts";
import { UsageError } from "../../errors.ts";
import type { TracedMessage } from "../../store/trace.ts";
import { openMessage, sectionsOf } from "../../trace/detail.ts";
import { explainNoMatch, type Filter, matcherFor, messagePicker } from "../../trace/filter.ts";
import { follow, readStory, Serial } from "../../trace/follow.ts";
import { drawSequence, MERMAID_TEXT_LIMIT } from "../../trace/mermaid.ts";
import { type Outline, outline } from "../../trace/outline.ts";
import type { Chapter } from "../../trace/step.ts";
import { Story } from "../../trace/story.ts";
import { drawBranches, drawChapter, type Paint } from "../../trace/tree.ts";
import { examples } from "../flags.ts";
import { listen } from "../interruption.ts";
import { count, notice, plain, print } from "../output.ts";

interface TraceOptions extends Filter {
  all?: boolean;
  follow?: boolean;
  json?: boolean;
  mermaid?: boolean;
  otlp?: URL;
  message?: string;
}

export function addTraceCommand(program: Command): void {
  const besidesJson = ["follow", "all", "island", "round", "role", "program", "mermaid", "otlp"];
  program
    .command("trace")
    .description("show who sent what to whom in a run, while it goes on or afterwards")
    .argument("<run>", "the run's folder")
    .option("-f, --follow", "go on showing messages until the run ends")
    .addOption(new Option("--message <id>", "open one message, with its prompt and reply").conflicts(besidesJson))
    .optionsGroup("Filters, which combine and keep the causes of what matches:")
    .option("--island <number>", "one island", wholeNumber)
    .option("--round <number>", "one round; 0 is initialization", wholeNumber)
    .option("--role <name>", "what one role or other actor sent and received")
    .option("--program <id>", "the making of one program, such as p7")
    .option("--all", "show bookkeeping too")
    .optionsGroup("Formats:")
    .option("--json", "a line of JSON for each message, bookkeeping included")
    .addOption(new Option("--mermaid", "a Mermaid sequence diagram").conflicts(["json", "follow"]))
    .addOption(
      new Option("--otlp <url>", "send OpenTelemetry spans to a collector, over OTLP/HTTP")
        .argParser(collectorUrl)
        .conflicts(["json", "mermaid", "follow"]),
    )
    .addHelpText(
      "after",
      examples(
        "trace runs/first --follow",
        "trace runs/first --island 0 --role debugger",
        "trace runs/first --round 3 --mermaid",
        "trace runs/first --otlp http://localhost:4318",
      ),
    )
    .action(async (run: string, options: TraceOptions) => {
      const reader = await RunReader.open(run);
      await (options.follow ? showLive : show)(reader, options).finally(() => reader.close());
    });
}

function wholeNumber(value: string): number {
  if (!/^\d+$/.test(value)) throw new InvalidArgumentError("It takes a whole number.");
  return Number(value);
}

/** An address with no path gets the standard one. */
function collectorUrl(value: string): URL {
  if (!/^https?:\/\//.test(value) || !URL.canParse(value)) {
    throw new InvalidArgumentError("It takes an address such as http://localhost:4318.");
  }
  const url = new URL(value);
  if (url.pathname === "/") url.pathname = "/v1/traces";
  return url;
}

async function show(reader: RunReader, options: TraceOptions): Promise<void> {
  const story = await readStory(reader);
  if (options.message !== undefined) return showMessage(reader, story, options.message, options);
  requireMatch(story, options);
  if (options.json) return writeMessages(messagePicker(story, options)(story.messages));

  const outlines = outline(story.chapters, { matches: matcherFor(options), all: options.all });
  if (outlines.length === 0) {
    notice(story.steps.length > 0 ? "There is only bookkeeping; --all shows it." : "The run has no messages yet.");
  } else if (options.otlp) {
    const { exportSpans } = await import("../../trace/otlp.ts");
    const spans = await exportSpans(reader.manifest, outlines, options.otlp);
    print(`Sent ${count(spans, "span")} in ${count(outlines.length, "trace")} to ${options.otlp.origin}.`);
  } else if (options.mermaid) {
    const diagram = drawSequence(outlines).join("\n");
    write([diagram]);
    if (diagram.length > MERMAID_TEXT_LIMIT) {
      notice("The diagram is longer than Mermaid draws by default; narrow it with --round or --program.");
    }
  } else {
    for (const each of outlines) write([...(each === outlines[0] ? [] : [""]), ...drawChapter(each, paint)]);
  }
}

async function showMessage(reader: RunReader, story: Story, id: string, { json }: TraceOptions): Promise<void> {
  const detail = await openMessage(reader, story, id);
  if (json) return write([jsonLine({ ...detail.message, reply: detail.reply, exchange: detail.exchange })]);
  // Tabs are part of a prompt or a program, and do nothing to a terminal.
  const blocks = sectionsOf(detail).map(
    ({ title, text }) => `${paint(`── ${title} ──`, "strong")}\n${text.split("\t").map(plain).join("\t")}`,
  );
  write([blocks.join("\n\n")]);
}

async function showLive(reader: RunReader, options: TraceOptions): Promise<void> {
  // A reader that has had enough, such as `head`, ends the following too.
  const unread = new AbortController();
  process.stdout.once("error", () => unread.abort());
  const signal = AbortSignal.any([listen().signal, unread.signal]);
  const story = new Story();
  const feed = warnIfNoMatch(follow(reader, story, signal), story, options);
  if (options.json) {
    const pick = messagePicker(story, options);
    for await (const news of feed) writeMessages(pick(news));
  } else {
    await tellSerially(feed, new Serial(story, { ...options, matches: matcherFor(options) }));
  }
  if (!signal.aborted) requireMatch(story, options);
}

/** A mistyped filter would otherwise look like a quiet run, for hours. */
async function* warnIfNoMatch<News>(feed: AsyncIterable<News>, story: Story, filter: Filter): AsyncGenerator<News> {
  let checked = false;
  for await (const news of feed) {
    if (!checked && story.isWaiting) {
      checked = true;
      const explanation = explainNoMatch(story, filter);
      if (explanation) notice(`${explanation} That may change as the run goes on.`);
    }
    yield news;
  }
}

/** Turns scroll by as they are completed. On a terminal, those under way are redrawn beneath them. */
async function tellSerially(feed: AsyncIterable<TracedMessage[]>, serial: Serial): Promise<void> {
  const canRedraw = process.stdout.isTTY && process.env.TERM !== "dumb";
  const redraw = canRedraw ? (await import("log-update")).createLogUpdate(process.stdout) : undefined;
  const begun = new Set<Chapter>();
  const draw = (outlines: Outline[], above: Chapter | undefined): string[] =>
    outlines.flatMap(({ chapter, branches }, index) => [
      ...(index === 0 && chapter === above
        ? []
        : ["", paint(chapter.title, "strong") + paint(begun.has(chapter) ? "  continued" : "", "faint")]),
      ...drawBranches(branches, paint),
    ]);

  let last: Chapter | undefined;
  let unfinished: string[] = [];
  for await (const news of feed) {
    const { settled, underWay } = serial.next(news);
    if (settled.length > 0) redraw?.clear();
    write(draw(settled, last));
    for (const { chapter } of settled) begun.add(chapter);
    last = settled.at(-1)?.chapter ?? last;
    unfinished = draw(underWay, last);
    redraw?.(unfinished.join("\n"));
  }
  redraw?.clear();
  redraw?.done();
  write(unfinished);
}

function requireMatch(story: Story, filter: Filter): void {
  const explanation = explainNoMatch(story, filter);
  if (explanation) throw new UsageError(explanation);
}

const STYLES = { faint: "dim", strong: "bold", good: "green", bad: "red", pending: "yellow" } as const;
const hasColours = process.stdout.isTTY && process.stdout.hasColors();
const paint: Paint = (text, tone) => (hasColours && tone !== "plain" ? styleText(STYLES[tone], text) : text);

/** Unlike `print`, this keeps our colours: what it is given has been made harmless piece by piece. */
function write(lines: string[]): void {
  if (lines.length > 0) process.stdout.write(`${lines.join("\n")}\n`);
}

const LINES_A_WRITE = 2000;

function writeMessages(messages: TracedMessage[]): void {
  for (let start = 0; start < messages.length; start += LINES_A_WRITE) {
    write(messages.slice(start, start + LINES_A_WRITE).map(headerLine));
  }
}

function headerLine({ id, causedBy, time, subject, type, from, scope, facts }: TracedMessage): string {
  return jsonLine({ id, causedBy, time, subject, type, from, scope, facts });
}

/** JSON leaves the upper control characters as they are, and some terminals obey them. */
function jsonLine(value: unknown): string {
  return JSON.stringify(value).replace(/[\x7f-\x9f]/g, (control) => `\\u00${control.charCodeAt(0).toString(16)}`);
}
