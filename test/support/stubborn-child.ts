import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { execaSync } from "execa";
import { expect, vi } from "vitest";
import { scratchFolder } from "./scratch.ts";

const PATIENTLY = { timeout: 20_000, interval: 20 };

/** The start of a command line that leaves behind a child which ignores SIGTERM. */
export function stubbornChild() {
  const file = path.join(scratchFolder(), "pid");
  const pid = () => Number(/^(\d+)\n/.exec(readFileSync(file, "utf8"))?.[1]);
  const isAlive = () => {
    if (existsSync("/proc/self")) return existsSync(`/proc/${pid()}/fd/0`);
    return !execaSync("kill", ["-0", `${pid()}`], { reject: false }).failed;
  };
  return {
    /** Written once the child runs. */
    file,
    line: `trap '' TERM; sleep 60 & echo $! > '${file}';`,
    started: () => vi.waitFor(() => expect(isAlive()).toBe(true), PATIENTLY),
    gone: () => vi.waitFor(() => expect([pid() > 0, isAlive()]).toEqual([true, false]), PATIENTLY),
  };
}
