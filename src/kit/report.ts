import { writeSync } from "node:fs";

type Report = { step: number; objective?: number; solution: unknown } | { step: number; skipped: string };

const STANDARD_OUTPUT = 1;
const neverSignalled = new Int32Array(new SharedArrayBuffer(4));

/** Prints one report line and returns once it has left the process. `console.log` may hold it until the program idles. */
export function report(line: Report): void {
  const bytes = Buffer.from(`${JSON.stringify(line)}\n`);
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeSync(STANDARD_OUTPUT, bytes, written);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
      // The pipe is full and non-blocking: give its reader a millisecond.
      Atomics.wait(neverSignalled, 0, 0, 1);
    }
  }
}
