import { mkdtempSync } from "node:fs";
import { rm } from "node:fs/promises";
import path from "node:path";
import { claimCore } from "./cores.ts";
import type { Isolation } from "./isolation/isolation.ts";
import { SandboxError } from "./job.ts";
import type { Limits } from "./limits.ts";
import { LineSplitter } from "./lines.ts";
import type { LogTail } from "./log.ts";
import { type Ending, type Supervision, startCommand, supervise } from "./supervise.ts";

export interface Command {
  argv: string[];
  /** What it may read besides the system's programs and libraries. */
  readable: string[];
  env?: Record<string, string>;
  network?: boolean;
}

export interface Capture extends Ending {
  stdout: Buffer;
  stderr: string;
}

type Watch = Pick<Supervision, "limits" | "deadline" | "signal" | "onStdout"> & { log: Pick<LogTail, "add"> };

/** Compilers and probes have limits of their own, so that tight limits on programs do not break them. */
const toolLimits: Limits = { maxMemory: 4096, maxProcesses: 64, maxDisk: 256, maxOutput: 64 };
const toolSeconds = 120;
const toolLinesKept = 200;
const longestLogLine = 4096;

const oneThread = ["OMP", "OPENBLAS", "MKL", "NUMBA"].map((library) => [`${library}_NUM_THREADS`, "1"]);

/** Runs commands under one isolation, each on a core of its own and with a clean environment. */
export class Runner {
  readonly isolation: Isolation;
  readonly #folder: string;

  constructor(isolation: Isolation, folder: string) {
    this.isolation = isolation;
    this.#folder = folder;
  }

  /** Standard error goes to the log. */
  async run({ argv, readable, env, network = false }: Command, { log, ...watch }: Watch): Promise<Ending> {
    const core = await claimCore();
    let folder: string | undefined;
    let firstWords: string | undefined;
    const stderr = new LineSplitter(longestLogLine, (line) => {
      firstWords ??= line;
      log.add(line);
    });
    try {
      folder = mkdtempSync(path.join(this.#folder, "run-"));
      const { prefix, scratch } = this.isolation.enclose({ readable, network, limits: watch.limits }, folder);
      const home = { HOME: scratch, TMPDIR: scratch };
      const launch = {
        program: path.basename(argv[0] ?? ""),
        command: [...core.pin, ...prefix, ...startCommand(watch.limits), ...argv],
        cwd: folder,
        env: { PATH: "/usr/bin:/bin", LANG: "C.UTF-8", ...home, ...Object.fromEntries(oneThread), ...env },
        hasPidNamespace: this.isolation.name !== "none",
      };
      return await supervise({ ...watch, launch, onStderr: (chunk) => stderr.write(chunk) });
    } catch (error) {
      if (error instanceof SandboxError && firstWords) throw new SandboxError(`${error.message}: ${firstWords}`);
      throw error;
    } finally {
      stderr.flush();
      core.release();
      // What a program has made undeletable goes with the parent folder.
      if (folder) await rm(folder, { recursive: true, force: true }).catch(() => {});
    }
  }

  /** Runs a helper of ours, and keeps its output and the beginning of its complaints. */
  async capture(command: Command, signal: AbortSignal): Promise<Capture> {
    const chunks: Buffer[] = [];
    const lines: string[] = [];
    const ending = await this.run(command, {
      limits: toolLimits,
      deadline: toolSeconds,
      signal,
      onStdout: (chunk) => void chunks.push(chunk),
      log: { add: (line) => lines.length < toolLinesKept && lines.push(line) },
    });
    return { ...ending, stdout: Buffer.concat(chunks), stderr: lines.join("\n") };
  }
}
