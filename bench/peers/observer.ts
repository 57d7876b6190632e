import { readdirSync } from "node:fs";
import { readProcess } from "../support/cpu.ts";
import { defer } from "../support/scope.ts";
import { now, type Span } from "../support/spans.ts";

const SAMPLE_MS = 20;

/** One program on one instance. */
export interface Run extends Span {
  variant: number;
  /** Whether it has the whole budget, and is no trial. */
  full: boolean;
}

/**
 * Measures slot time from outside, and so alike for every framework, isolated or cancelled programs included. A
 * program names its process after its variant, and this looks at the machine's processes until the scope ends.
 * A run is taken to last until the look that misses it, which makes up on average for seeing it late.
 */
export function observeRuns(): Run[] {
  const runs: Run[] = [];
  const living = new Map<string, Run>();
  const listProcesses = () => readdirSync("/proc").filter((name) => /^\d/.test(name));
  const older = new Set(listProcesses());

  function look(): void {
    const time = now();
    const present = new Set(listProcesses());
    for (const pid of older) if (!present.has(pid)) older.delete(pid);
    for (const [pid, run] of living) {
      run.end = time;
      if (!present.has(pid) || !isRunning(pid)) living.delete(pid);
    }
    for (const pid of present) {
      if (older.has(pid) || living.has(pid)) continue;
      const [, kind, variant] = /^(full|trial):(\d+)/.exec(readProcess(pid, "comm") ?? "") ?? [];
      if (!kind || !isRunning(pid)) continue;
      const run = { variant: Number(variant), full: kind === "full", start: time, end: time };
      living.set(pid, run);
      runs.push(run);
    }
  }

  const timer = setInterval(look, SAMPLE_MS);
  defer(() => clearInterval(timer));
  return runs;
}

/** A process that has exited stays listed until its parent asks. */
function isRunning(pid: string): boolean {
  return /\) [^ZX]/.test(readProcess(pid, "stat") ?? "");
}
