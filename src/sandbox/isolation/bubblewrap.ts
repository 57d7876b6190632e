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
      isRoot() ? ["--cap-drop", "ALL", ...rootCapabilities.flatMap((name) => ["--cap-add", name])] : ["--unshare-user"],
      ["--proc", "/proc"],
      ["--perms", "1777", "--size", String(limits.maxDisk * megabyte), "--tmpfs", scratch],
      ...[...devices, ...mounts.map(({ path }) => path)].flatMap(parentsOf).map((folder) => ["--dir", folder]),
      ...devices.map((device) => ["--dev-bind", device, device]),
      ...mounts.map(({ path, hidden }) => (hidden ? ["--tmpfs", path] : ["--ro-bind", path, path])),
      ...links.map(({ path, target }) => ["--symlink", target, path]),
      ...mounts.map(({ path, hidden }) => (hidden ? ["--remount-ro", path] : [])),
      ["--remount-ro", "/", "--chdir", scratch, "--"],
    ];
    return { prefix: [...options.flat(), ...dropPrivileges(limits)], scratch };
  },
};

/** To become nobody. */
const rootCapabilities = ["CAP_SETUID", "CAP_SETGID"];

/** bwrap would create a mount's parents itself, but closed to other users. */
function parentsOf(path: string): string[] {
  const parent = path.slice(0, path.lastIndexOf("/"));
  return parent === "" ? [] : [parent];
}
