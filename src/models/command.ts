import { execa } from "execa";
import { Fault } from "../errors.ts";
import { watchGroup } from "../stopping.ts";
import { completionOf } from "./completion.ts";
import type { Model } from "./model.ts";
import { oneLine, type ProviderContext } from "./provider.ts";

/**
 * Runs the user's command line, which arrives as `$1`. The watcher beside it blocks on a pipe from us,
 * so it wakes and ends the process group when we die, even by SIGKILL.
 */
const WATCHED_SHELL = '{ read -r _ <&3; kill -KILL 0; } >/dev/null 2>&1 & exec /bin/sh -c "$1" 3<&-';

const LONGEST_OUTPUT = 10_000_000;
const QUOTED_LOG_LENGTH = 250;
const NOT_EXECUTABLE = 126;
const NOT_FOUND = 127;

/** Gives the prompt to a command on standard input, and takes its standard output as the reply. */
export function commandModel(command: string, { env, callTimeout, redact }: ProviderContext): Model {
  const fault = (what: string) => new Fault(`The command "${oneLine(redact(command))}" ${what}.`);

  return {
    async complete({ id, role, prompt }, signal) {
      signal.throwIfAborted();
      const subprocess = execa("/bin/sh", ["-c", WATCHED_SHELL, "sh", command], {
        input: `${prompt.system}\n\n${prompt.user}\n`,
        stdio: ["pipe", "pipe", "pipe", "pipe"],
        env: { ...env, HEUREVO_ROLE: role, HEUREVO_CALL: id },
        extendEnv: false,
        detached: true,
        maxBuffer: LONGEST_OUTPUT,
        reject: false,
      });
      const { result, timedOut } = await watchGroup(subprocess, callTimeout, signal);

      signal.throwIfAborted();
      if (timedOut) throw fault(`gave no reply within ${callTimeout} s; mend it, or raise --call-timeout`);
      if (result.isMaxBuffer) throw fault(`printed over ${LONGEST_OUTPUT / 1e6} MB; have it print only the reply`);
      if (!result.failed) return completionOf({ text: redact(result.stdout), usage: null });

      const log = oneLine(redact(result.stderr || result.stdout || "it printed nothing").slice(-QUOTED_LOG_LENGTH));
      if (result.exitCode === NOT_FOUND || result.exitCode === NOT_EXECUTABLE) {
        throw fault(`cannot be started (${log}); install it, or correct --model`);
      }
      const ending = result.exitCode === undefined ? (result.signal ?? result.code) : `status ${result.exitCode}`;
      throw fault(`failed with ${ending} (${log}); mend it, then resume`);
    },
  };
}
