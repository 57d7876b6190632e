import { randomUUID } from "node:crypto";
import { execaSync } from "execa";

/**
 * A program that starts three processes which are hard to end: one that ignores SIGTERM, one in a session of its own,
 * and an orphan in such a session. `alive` counts them from outside, by a name that only they have.
 */
export function stubbornFamily() {
  const name = `stubborn-${randomUUID()}`;
  const code = `
    import { spawn } from "node:child_process";
    process.on("SIGTERM", () => {});
    const stay = 'trap "" TERM HUP INT; sleep 100; :';
    spawn("sh", ["-c", stay, "${name}"], { stdio: "inherit" }).unref();
    spawn("sh", ["-c", stay, "${name}"], { stdio: "inherit", detached: true }).unref();
    spawn("sh", ["-c", 'sh -c "$0" "$1" &', stay, "${name}"], { stdio: "ignore", detached: true }).unref();`;
  const alive = () =>
    execaSync("ps", ["-e", "-ww", "-o", "args"])
      .stdout.split("\n")
      .filter((line) => line.endsWith(name)).length;
  return { code, alive };
}
