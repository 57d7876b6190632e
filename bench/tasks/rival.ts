/** Runs another solver through its Python package, on one thread. */
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { createInterface } from "node:readline";
import { execa } from "execa";
import { cachePath } from "../../src/paths.ts";
import { install, type Release } from "../support/install.ts";

export interface Rival extends Release {
  /** In `rivals/`. It reads a job as JSON, and prints a line of JSON when it starts to solve and for each result. */
  script: string;
}

/** A solver that is still running this long after its limit is stopped, and its last result stands. */
const GRACE_SECONDS = 5;

/**
 * Reading the job and building the model do not count against `seconds`. These runs are long and owe nothing to our
 * code, so their results are kept in the cache's `rivals` folder; delete it to measure them again.
 */
export async function runRival<Result>(rival: Rival, job: object, seconds: number): Promise<Result> {
  const script = path.join(import.meta.dirname, "rivals", rival.script);
  const input = JSON.stringify({ ...job, seconds });
  const key = createHash("sha256").update(rival.version).update(input).digest("hex");
  const kept = cachePath("rivals", `${rival.name}-${key.slice(0, 20)}.json`);
  if (existsSync(kept)) return JSON.parse(readFileSync(kept, "utf8"));

  const solver = execa(await install(rival), ["-u", "-B", script], { input, buffer: { stdout: false }, reject: false });
  let last = "";
  let deadline: NodeJS.Timeout | undefined;
  for await (const line of createInterface({ input: solver.stdout })) {
    deadline ??= setTimeout(() => solver.kill("SIGKILL"), 1000 * (seconds + GRACE_SECONDS));
    if (line.startsWith("{") && line.endsWith("}")) last = line;
  }
  clearTimeout(deadline);
  const { exitCode, signal, stderr } = await solver;
  if (exitCode !== 0 && signal !== "SIGKILL") throw new Error(`${rival.name}: ${stderr}`);
  mkdirSync(path.dirname(kept), { recursive: true });
  writeFileSync(kept, last);
  return JSON.parse(last);
}
