import { readFileSync } from "node:fs";
import { release } from "node:os";
import type { Limits } from "../limits.ts";

const nobody = 65534;

/** Whether we are the machine's root. The root of a rootless container is an ordinary user to the kernel. */
export function isRoot(): boolean {
  return process.getuid?.() === 0 && /^\s*0\s+0\s+4294967295\s*$/.test(readFileSync("/proc/self/uid_map", "utf8"));
}

/** The commands that take away, inside the finished enclosure, the powers that it took to build it. */
export function dropPrivileges({ maxProcesses }: Limits): string[] {
  // Root is exempt from the limit on processes, and owns the devices and the kernel's settings.
  const user = isRoot() ? [`--reuid=${nobody}`, `--regid=${nobody}`, "--clear-groups"] : [];
  // Before Linux 5.14 this limit counts the user's processes outside too. There, only our own polling enforces it.
  const countsApart = release().localeCompare("5.14", "en", { numeric: true }) >= 0;
  return [
    ...["setpriv", "--no-new-privs", ...user],
    // A user namespace that maps nobody: no capabilities, no further namespaces, and a process count of its own.
    ...["unshare", "--user"],
    ...(countsApart ? ["prlimit", `--nproc=${maxProcesses}`] : []),
    // Out of the guard's process group, where a signal could stop the guard.
    "setsid",
  ];
}
