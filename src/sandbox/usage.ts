import { readdirSync, readFileSync } from "node:fs";
import type { Failure } from "./job.ts";
import type { Limits } from "./limits.ts";

export const breaches = {
  memory: ({ maxMemory }) => ({
    verdict: "out-of-memory",
    message: `The program needed more than its ${maxMemory} MB of memory. Use smaller or sparser data structures.`,
  }),
  processes: ({ maxProcesses }) => ({
    verdict: "crashed",
    message: `The program reached its limit of ${maxProcesses} processes and threads. It has one core: use one thread.`,
  }),
  disk: ({ maxDisk }) => ({
    verdict: "output-limit",
    message: `The program wrote more than its ${maxDisk} MB of files. Keep data in memory.`,
  }),
  output: ({ maxOutput }) => ({
    verdict: "output-limit",
    message: `The program printed more than its ${maxOutput} MB. Turn solver logs off, and report less often.`,
  }),
} satisfies Record<string, (limits: Limits) => Failure>;

/**
 * The limit that a process and its descendants break together, if any. The kernel limits memory only process by
 * process, and does not count shared mappings. Without Linux's /proc this sees nothing.
 */
export function breachOfTree(root: number, limits: Limits): Failure | undefined {
  let kilobytes = 0;
  let threads = 0;
  const tree = [root];
  for (const pid of tree) {
    try {
      const status = readFileSync(`/proc/${pid}/status`, "utf8");
      for (const [, size] of status.matchAll(/^Rss(?:Anon|Shmem):\s*(\d+)/gm)) kilobytes += Number(size);
      for (const thread of readdirSync(`/proc/${pid}/task`)) {
        threads += 1;
        const children = readFileSync(`/proc/${pid}/task/${thread}/children`, "utf8").match(/\d+/g) ?? [];
        tree.push(...children.map(Number));
      }
    } catch {
      // It ended while we looked.
    }
    if (kilobytes > limits.maxMemory * 1024) return breaches.memory(limits);
    if (threads > limits.maxProcesses) return breaches.processes(limits);
  }
  return undefined;
}
