import { existsSync, lstatSync, readlinkSync } from "node:fs";
import { packagePath } from "../../paths.ts";
import { isInside } from "../folders.ts";

/** Not all of /usr: people keep projects in /usr/src and /usr/local. */
const system = [
  ...["/bin", "/lib", "/lib64", "/usr/bin", "/usr/lib", "/usr/lib64"],
  ...["/etc/ld.so.cache", "/etc/alternatives"],
];

/** Name resolution and certificates. */
const networkFiles = ["/etc/resolv.conf", "/etc/hosts", "/etc/nsswitch.conf", "/etc/ssl/certs", "/etc/pki/tls/certs"];

export const scratch = "/tmp";

export const devices = ["/dev/null", "/dev/zero", "/dev/random", "/dev/urandom"];

/** The file system that an isolated command sees, besides `scratch`, `devices` and its own /proc. */
export interface View {
  /** Parents come before their children. A `hidden` folder appears empty; the others are read-only. */
  mounts: { path: string; hidden: boolean }[];
  links: { path: string; target: string }[];
}

/** `secret` is covered if a readable folder holds it, as /usr/lib holds a global heurevo and its reference values. */
export function viewOf(readable: string[], network: boolean, secret = packagePath()): View {
  const present = system.filter((path) => existsSync(path));
  const linked = present.filter((path) => lstatSync(path).isSymbolicLink());
  const wanted = [...new Set([...present, ...readable, ...(network ? networkFiles : [])])].filter(existsSync);

  const covering = wanted.some((path) => isInside(secret, path));
  const sameSide = (a: string, b: string) => !covering || isInside(a, secret) === isInside(b, secret);
  const isShownAlready = (path: string) => wanted.some((other) => isInside(path, other) && sameSide(path, other));
  const shown = wanted.filter((path) => !linked.includes(path) && !isShownAlready(path));

  return {
    mounts: [...shown, ...(covering ? [secret] : [])].sort().map((path) => ({ path, hidden: path === secret })),
    links: [
      ...linked.map((path) => ({ path, target: readlinkSync(path) })),
      { path: "/dev/fd", target: "/proc/self/fd" },
      // Shared memory counts as scratch space.
      { path: "/dev/shm", target: scratch },
    ],
  };
}
