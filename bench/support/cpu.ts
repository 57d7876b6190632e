import { readFileSync } from "node:fs";
import { cpus } from "node:os";

/** Linux reports processor time in these, whatever its timer's frequency. */
const TICKS_A_SECOND = 100;

/**
 * Processor seconds that the whole machine has spent, less the benchmark's own. Unlike a sum over a process tree,
 * this misses neither orphans nor the kernel's work on namespaces. It needs a machine that does nothing else.
 */
export function machineCpuSeconds(): number {
  const busy = cpus().reduce((sum, { times }) => sum + times.user + times.nice + times.sys + times.irq, 0);
  const own = process.cpuUsage();
  return busy / 1e3 - (own.user + own.system) / 1e6;
}

/** Processor seconds of these processes, without their children. */
export function processCpuSeconds(pids: number[]): number {
  return pids.reduce((sum, pid) => sum + ticksOf(pid), 0) / TICKS_A_SECOND;
}

function ticksOf(pid: number): number {
  const [user, system] = (readProcess(pid, "stat")?.split(") ").at(-1) ?? "").split(" ").slice(11);
  return Number(user) + Number(system);
}

/** A file of a process under /proc, unless the process has ended. */
export function readProcess(pid: number | string, file: string): string | undefined {
  try {
    return readFileSync(`/proc/${pid}/${file}`, "utf8");
  } catch {
    return undefined;
  }
}
