import { chmodSync, mkdirSync, mkdtempSync, realpathSync, writeFileSync } from "node:fs";
import path from "node:path";
import { execa } from "execa";

export type Files = Record<string, string | Uint8Array>;

export interface TemporaryFolder {
  path: string;
  remove(): Promise<void>;
}

/** A private folder that goes away even if this process is killed: a shell removes it when our pipe to it closes. */
export function temporaryFolder(prefix: string): TemporaryFolder {
  const folder = realpathSync(mkdtempSync(prefix));
  // Programs that are dying at the same moment can still write, so one attempt may not do.
  const script = 'read -r _; rm -rf -- "$1" || { sleep 1; chmod -R u+rwx -- "$1"; rm -rf -- "$1"; }';
  const janitor = execa("/bin/sh", ["-c", script, "janitor", folder], {
    env: { PATH: "/usr/bin:/bin" },
    extendEnv: false,
    stdio: ["pipe", "ignore", "ignore"],
    cwd: "/",
    detached: true,
    reject: false,
  });
  janitor.unref();
  return {
    path: folder,
    async remove() {
      janitor.ref();
      janitor.stdin?.destroy();
      await janitor;
    },
  };
}

/** Writes files by relative path. All may read them, whatever the umask, since root's programs run as nobody. */
export function writeFiles(folder: string, files: Files): void {
  makeFolder(folder);
  for (const [name, content] of Object.entries(files)) {
    const file = path.join(folder, name);
    if (!isInside(file, folder)) throw new RangeError(`The file name ${name} leads out of its folder`);
    makeFolder(path.dirname(file));
    writeFileSync(file, content);
    chmodSync(file, typeof content === "string" ? 0o644 : 0o755);
  }
}

export function makeFolder(folder: string): void {
  const first = mkdirSync(folder, { recursive: true });
  if (first === undefined) return;
  for (let made = folder; made.length >= first.length; made = path.dirname(made)) chmodSync(made, 0o755);
}

/** Whether `file` lies strictly below `folder`. */
export function isInside(file: string, folder: string): boolean {
  return file.startsWith(folder.endsWith(path.sep) ? folder : folder + path.sep);
}
