import { once } from "node:events";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { execa } from "execa";
import { codeOf } from "../../src/errors.ts";
import type { Lab } from "../support/lab.ts";

const MEGABYTES = 16;

/**
 * A tmpfs at `disk` in the lab, mounted in a namespace of its own. Commands see it if they are started with `within`.
 * The test reaches it through the process that keeps the namespace.
 */
export async function mountSmallDisk(lab: Lab, lacks: (reason: string) => never) {
  const folder = lab.path("disk");
  mkdirSync(folder);
  const script = `mount -t tmpfs -o size=${MEGABYTES}m tmpfs "$0" && echo && read -r _`;
  const asUser = process.getuid?.() !== 0;
  const keeper = execa("unshare", [...(asUser ? ["--map-root-user"] : []), "--mount", "sh", "-c", script, folder], {
    reject: false,
  });
  const failure = await Promise.race([once(keeper.stdout, "data").then(() => undefined), keeper]);
  if (failure) lacks(`a mount namespace is needed for a small disk (${failure.stderr || failure.code})`);

  const filler = `/proc/${keeper.pid}/root${folder}/filler`;
  const user = asUser ? ["--user", "--preserve-credentials"] : [];
  return {
    folder,
    within: ["nsenter", `--target=${keeper.pid}`, ...user, "--mount", "--"],
    fill() {
      try {
        writeFileSync(filler, Buffer.alloc(MEGABYTES * 2 ** 20));
      } catch (error) {
        if (codeOf(error) !== "ENOSPC") throw error;
      }
    },
    makeRoom: () => rmSync(filler),
  };
}
