import { dirname } from "node:path";
import { megabyte } from "../limits.ts";
import { findTool } from "../tools.ts";
import type { Isolation } from "./isolation.ts";
import { dropPrivileges, isRoot } from "./privileges.ts";
import { devices, scratch, viewOf } from "./view.ts";

export const bubblewrap: Isolation = {
  name: "bubblewrap",
  enclose({ readable, network, limits }) {
    const bwrap = findTool("bwrap");
    if (bwrap === undefined) throw new Error("bwrap is not on PATH");
    const { mounts, links } = viewOf(readable, network);
    const options = [
      [bwrap, "--die-with-parent", "--unshare-pid", "--unshare-ipc", "--unshare-uts", "--unshare-cgroup-try"],
      network ? [] : ["--unshare-net"],
      // Root needs no user namespace to build this, and could not become nobody in one.
      isRoot() ? ["--cap-drop", "ALL", "--cap-add", "CAP_SETUID", "--cap-add", "CAP_SETGID"] : ["--unshare-user"],
      ["--proc", "/proc"],
      ["--perms", "1777", "--size", String(limits.maxDisk * megabyte), "--tmpfs", scratch],
      ...devices.map((device) => [...parentOf(device), "--dev-bind", device, device]),
      ...mounts.map(({ path, hidden }) => (hidden ? ["--tmpfs", path] : [...parentOf(path), "--ro-bind", path, path])),
      ...links.map(({ path, target }) => ["--symlink", target, path]),
      ...mounts.map(({ path, hidden }) => (hidden ? ["--remount-ro", path] : [])),
      ["--remount-ro", "/", "--chdir", scratch, "--"],
    ];
    return { prefix: [...options.flat(), ...dropPrivileges(limits)], scratch };
  },
};

/** bwrap would create a mount's parents itself, but closed to other users. */
function parentOf(path: string): string[] {
  return ["--dir", dirname(path)];
}
