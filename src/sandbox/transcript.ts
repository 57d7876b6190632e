import { appendFileSync, createReadStream } from "node:fs";
import { createInterface } from "node:readline";
import type { Failure } from "./job.ts";
import { maxLineMegabytes, maxReports, megabyte } from "./limits.ts";
import { LineSplitter } from "./lines.ts";
import type { LogTail } from "./log.ts";
import { isReport } from "./report.ts";

export interface TimedLine {
  line: string;
  seconds: number;
}

/**
 * Sorts a program's standard output into reports and log. Reports wait in a file until the program has ended, so
 * that they cost no memory, and verifying one does not delay the time stamp of the next.
 */
export class Transcript {
  readonly #file: string;
  readonly #log: LogTail;
  readonly #lines = new LineSplitter(maxLineMegabytes * megabyte, (line) => this.#sort(line));
  #seconds = 0;
  #reports = 0;

  constructor(file: string, log: LogTail) {
    this.#file = file;
    this.#log = log;
  }

  /** Takes output that arrived at `seconds`, and returns the limit that it breaks, if any. */
  write(chunk: Buffer, seconds: number): Failure | undefined {
    this.#seconds = seconds;
    this.#lines.write(chunk);
    if (this.#lines.overflowing) return outputLimit(`a line of more than ${maxLineMegabytes} MB`);
    if (this.#reports > maxReports) return outputLimit(`more than ${maxReports} reports`);
    return undefined;
  }

  /** Takes a last line that has no line end. Not for a program that was stopped: we may have cut that line short. */
  finish(): void {
    this.#lines.flush();
  }

  async *reports(): AsyncGenerator<TimedLine> {
    if (this.#reports === 0) return;
    const input = createReadStream(this.#file);
    try {
      for await (const entry of createInterface({ input })) {
        const gap = entry.indexOf(" ");
        yield { seconds: Number(entry.slice(0, gap)), line: entry.slice(gap + 1) };
      }
    } finally {
      input.destroy();
    }
  }

  #sort(line: string): void {
    if (isReport(line)) {
      this.#reports += 1;
      // readline would take a carriage return for the end of an entry.
      appendFileSync(this.#file, `${this.#seconds} ${line.replaceAll("\r", " ")}\n`);
    } else {
      this.#log.add(line);
    }
  }
}

function outputLimit(what: string): Failure {
  return { verdict: "output-limit", message: `The program printed ${what}, which is the limit. Print less.` };
}
