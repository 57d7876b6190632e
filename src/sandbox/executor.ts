import { randomUUID } from "node:crypto";
import { rmSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { Audit } from "./audit.ts";
import { FolderCache } from "./folder-cache.ts";
import { writeFiles } from "./folders.ts";
import type { Job, Outcome } from "./job.ts";
import type { Limits } from "./limits.ts";
import { clipMessage, LogTail } from "./log.ts";
import type { Runner } from "./runner.ts";
import type { Build, Toolchain } from "./runtimes/runtime.ts";
import { Transcript } from "./transcript.ts";
import { compileError, deadlineOf, judge } from "./verdict.ts";

const foldersKept = 32;

type Program = Omit<Build, "files">;

interface Parts {
  runner: Runner;
  toolchain: Toolchain;
  limits: Limits;
  folder: string;
  closed: AbortSignal;
}

/** A job's way from source to verdict: build, run, verify, judge. */
export class Executor {
  readonly #parts: Parts;
  readonly #programs: FolderCache<Program | string>;
  readonly #instances: FolderCache<void>;

  constructor(parts: Parts) {
    this.#parts = parts;
    this.#programs = new FolderCache(parts.folder, "program", foldersKept);
    this.#instances = new FolderCache(parts.folder, "instance", foldersKept);
  }

  async execute(job: Job, signal: AbortSignal): Promise<Outcome> {
    const program = this.#programs.lease([job.code, job.kit?.module, job.kit?.entry], (at) => this.#build(job, at));
    const instance = this.#instances.lease(job.instance, async (at) => writeFiles(at, job.instance));
    try {
      // Other jobs may be waiting for the same build, so an abort leaves it running.
      const [built] = await unlessAborted(Promise.all([program.value, instance.value]), signal);
      if (typeof built === "string") return compileError(clipMessage(this.#withoutPaths(built)));
      return await this.#run(job, built, program.folder, instance.folder, signal);
    } finally {
      program.release();
      instance.release();
    }
  }

  async #build(job: Job, folder: string): Promise<Program | string> {
    const build = await this.#parts.toolchain.build(job);
    if (typeof build === "string") return build;
    this.#parts.closed.throwIfAborted();
    const { files, ...program } = build;
    writeFiles(folder, files);
    return program;
  }

  async #run(job: Job, program: Program, home: string, instance: string, signal: AbortSignal): Promise<Outcome> {
    const { runner, toolchain, limits, folder } = this.#parts;
    const tail = new LogTail();
    const spool = path.join(folder, `reports-${randomUUID()}`);
    const transcript = new Transcript(spool, tail);
    try {
      const ending = await runner.run(
        {
          argv: [...program.command(home), instance, "--time-limit", String(job.budget), "--seed", String(job.seed)],
          readable: [...toolchain.readable, home, instance],
          env: toolchain.env,
          network: toolchain.network,
        },
        {
          limits,
          deadline: deadlineOf(job),
          signal,
          log: tail,
          onStdout: (chunk, seconds) => transcript.write(chunk, seconds),
        },
      );
      if (ending.status !== undefined && !ending.breach) transcript.finish();
      const log = this.#withoutPaths(tail.toString());
      await unlessAborted(Promise.resolve(toolchain.checkInstallation?.(ending.status, log)), signal);

      const uncompiled = ending.status && (await unlessAborted(Promise.resolve(program.compileError?.()), signal));
      if (uncompiled) return compileError(clipMessage(this.#withoutPaths(uncompiled)));

      const audit = new Audit(job);
      for await (const report of transcript.reports()) {
        signal.throwIfAborted();
        await audit.add(report);
      }
      return judge(job, limits, ending, audit, program.locate?.(log) ?? log);
    } finally {
      rmSync(spool, { force: true });
    }
  }

  /** Temporary paths tell a debugger nothing, and would make equal failures look different. */
  #withoutPaths(text: string): string {
    const { folder } = this.#parts;
    return text
      .replaceAll(pathToFileURL(folder).href, "\0")
      .replaceAll(folder, "\0")
      .replace(/\0\/instance-\d+/g, "INSTANCE_DIR")
      .replace(/\0\/(program-\d+|run-\w+\/scratch)\//g, "")
      .replace(/\0\/(program-\d+|run-\w+\/scratch)/g, ".")
      .replace(/\0\/?/g, "");
  }
}

function unlessAborted<T>(work: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    work.then(resolve, reject);
    signal.throwIfAborted();
    signal.addEventListener("abort", () => reject(signal.reason));
  });
}
