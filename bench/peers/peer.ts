/** What it takes to run either peer: its own Python environment, the workload as files, and no way out of loopback. */
import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { execa } from "execa";
import { writeFiles } from "../../src/sandbox/folders.ts";
import { pinnedPython } from "../../src/sandbox/runtimes/python-environment.ts";
import { killGroup } from "../../src/stopping.ts";
import { install, type Release } from "../support/install.ts";
import { defer } from "../support/scope.ts";
import { BUDGET_SECONDS, instances, programOf, task } from "../support/workload.ts";
import type { Arena } from "./contender.ts";

export const SEED_PROGRAM = "seed.py";
/** As long as HeurEvo's screening run. */
const TRIAL_SECONDS = BUDGET_SECONDS / 20;
const LAST_WORDS = 3000;

export const ownFile = (name: string): string => path.join(import.meta.dirname, name);

/** The interpreter that HeurEvo gives to programs. The peers' programs get the same. */
export async function programPython(): Promise<string> {
  return (await pinnedPython("highs", console.error)).executable;
}

/** Runs the release's Python in the arena's folder until the scope ends. Answers with the end of its output. */
export async function runPeer(release: Release, args: string[], arena: Arena): Promise<string> {
  const { folder, model, slots, workload } = arena;
  writeFileSync(path.join(folder, SEED_PROGRAM), programOf(workload, 0));
  for (const name of instances) writeFiles(path.join(folder, name), task.instance(name));
  const settings = {
    python: [await programPython(), "-s", "-u", "-B"],
    instances: instances.map((name) => path.join(folder, name)),
    budget: BUDGET_SECONDS,
    trial: TRIAL_SECONDS,
    slots,
  };
  const log = { file: path.join(folder, "output.log"), append: true };
  const peer = execa(await install(release), args, {
    cwd: folder,
    // None of the user's keys, and even a client that the configuration misses finds only the scripted server.
    extendEnv: false,
    env: {
      PATH: "/usr/bin:/bin",
      HOME: folder,
      TMPDIR: folder,
      OPENAI_API_KEY: "none",
      OPENAI_BASE_URL: model.url,
      OPENAI_API_BASE: model.url,
      SHINKA_PRICING_MODE: "offline",
      PYTHONDONTWRITEBYTECODE: "1",
      BENCH_SETTINGS: JSON.stringify(settings),
    },
    stdio: ["ignore", log, log],
    // A process group of its own, so that its workers and programs end with it.
    detached: true,
    buffer: false,
    reject: false,
  });
  defer(() => {
    killGroup(peer.pid);
    return peer;
  });
  await peer;
  return readFileSync(log.file, "utf8").slice(-LAST_WORDS);
}
