import { chmodSync, readFileSync, realpathSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import { packagePath } from "../../paths.ts";
import { isInside, makeFolder } from "../folders.ts";
import { megabyte } from "../limits.ts";
import { findTool } from "../tools.ts";
import type { Isolation } from "./isolation.ts";
import { dropPrivileges, isRoot } from "./privileges.ts";
import { devices, scratch, type View, viewOf } from "./view.ts";

type Entry = [source: string, target: string, type: string, options: string];

/** The same enclosure as bubblewrap's, built with util-linux alone. */
export const namespaces: Isolation = {
  name: "namespaces",
  enclose({ readable, network, limits }, folder) {
    const unshare = findTool("unshare");
    if (unshare === undefined) throw new Error("unshare is not on PATH");
    const view = viewOf(readable, network);
    const skeleton = path.join(folder, "skeleton");
    const root = path.join(folder, "root");
    makeFolder(root);
    writeSkeleton(skeleton, view);

    const mountPoints = readMountPoints();
    const bind = (source: string, target: string) => readOnlyBinds(source, root + target, mountPoints);
    writeTable(path.join(folder, "base.fstab"), [
      ...bind(skeleton, ""),
      ["scratch", root + scratch, "tmpfs", `nosuid,nodev,size=${limits.maxDisk * megabyte}`],
      ["proc", `${root}/proc`, "proc", "nosuid,nodev,noexec"],
    ]);
    writeTable(path.join(folder, "binds.fstab"), [
      ...devices.map((device): Entry => [device, root + device, "none", "bind"]),
      ...view.mounts.flatMap(({ path, hidden }) => bind(hidden ? skeleton + path : path, path)),
    ]);

    const prefix = [
      ...[unshare, "--mount", "--pid", "--ipc", "--uts", "--fork", "--kill-child"],
      ...(network ? [] : ["--net"]),
      ...(isRoot() ? [] : ["--map-root-user"]),
      ...["/bin/sh", packagePath("src/sandbox/assets/namespaces.sh")],
      ...dropPrivileges(limits),
    ];
    return { prefix, scratch };
  },
};

function writeSkeleton(skeleton: string, { mounts, links }: View): void {
  for (const folder of [scratch, "/proc"]) makeFolder(skeleton + folder);
  // It is copied onto the real scratch folder, with its mode.
  chmodSync(skeleton + scratch, 0o1777);
  for (const target of [...devices, ...mounts.map(({ path }) => path)]) {
    const isFolder = statSync(target).isDirectory();
    makeFolder(skeleton + (isFolder ? target : path.dirname(target)));
    if (!isFolder) writeFileSync(skeleton + target, "");
  }
  for (const link of links) {
    makeFolder(skeleton + path.dirname(link.path));
    symlinkSync(link.target, skeleton + link.path);
  }
}

/**
 * "ro" reaches only the top of a recursive bind, so each mount below it gets an entry too. And a user namespace may
 * add restrictions to a mount but not lift any, so every entry repeats those of its source.
 */
function readOnlyBinds(source: string, target: string, mountPoints: MountPoint[]): Entry[] {
  const real = realpathSync(source);
  const below = mountPoints.map(({ path }) => path).filter((path) => isInside(path, real));
  return [real, ...new Set(below.sort())].map((from) => {
    const holder = mountPoints.findLast(({ path }) => path === from || isInside(from, path));
    return [from, target + from.slice(real.length), "none", `rbind,ro,nosuid,nodev${holder?.noexec ? ",noexec" : ""}`];
  });
}

interface MountPoint {
  path: string;
  noexec: boolean;
}

function readMountPoints(): MountPoint[] {
  const lines = readFileSync("/proc/self/mounts", "utf8").trim().split("\n");
  return lines.map((line) => {
    const [, target = "", , options = ""] = line.split(" ");
    const path = target.replace(/\\(\d{3})/g, (_, octal: string) => String.fromCharCode(Number.parseInt(octal, 8)));
    return { path, noexec: options.split(",").includes("noexec") };
  });
}

function writeTable(file: string, entries: Entry[]): void {
  const escaped = (field: string) =>
    field.replace(/[ \t\n\\]/g, (character) => `\\${character.charCodeAt(0).toString(8).padStart(3, "0")}`);
  writeFileSync(file, entries.map((entry) => `${entry.map(escaped).join(" ")}\n`).join(""));
}
