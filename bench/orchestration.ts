/**
 * What the search itself costs: `npm run build && npx tsx bench/orchestration.ts [FOLDER]`.
 *
 * Each search runs in a process of its own, on a real nats-server, with the real journal, trace, log and prompts. The
 * model and the sandbox answer at once, so all of its time is orchestration. With FOLDER, the long run is kept there.
 */
import { once } from "node:events";
import { cp, mkdtemp, rm } from "node:fs/promises";
import { cpus, tmpdir } from "node:os";
import path from "node:path";
import { build } from "esbuild";
import { execaNode } from "execa";
import { packagePath } from "../src/paths.ts";
import { heurevo } from "../test/support/cli.ts";
import { startModelServer } from "../test/support/model-server.ts";

const SEARCHES = [
  { programs: 200, concurrency: 1 },
  { programs: 200, concurrency: 3 },
  { programs: 2000, concurrency: 3 },
];

// Bundled, so that a TypeScript loader's memory and time are not counted. Inside the package, so that it finds the prompts.
const child = packagePath("dist/bench/instant-search.js");
await build({
  entryPoints: [packagePath("bench/support/instant-search.ts")],
  outfile: child,
  bundle: true,
  packages: "external",
  platform: "node",
  format: "esm",
});

/** From the start of the real command to its first new call. */
async function secondsToResume(folder: string, programs: number): Promise<number> {
  const calls = new EventTarget();
  const answer = () => new Promise<string>(() => calls.dispatchEvent(new Event("call")));
  const server = await startModelServer({ answer });
  const started = performance.now();
  const command = heurevo(["resume", folder, "--programs", programs + 1, "--base-url", server.url]);
  await Promise.race([once(calls, "call"), command.then(({ stderr }) => Promise.reject(new Error(stderr)))]);
  const seconds = (performance.now() - started) / 1000;
  command.kill("SIGINT");
  await command;
  await server.close();
  return seconds;
}

console.log(`${cpus().length} × ${cpus()[0].model}; Node ${process.version}\n`);
console.log("| Programs | Concurrency | ms a program | Peak MB | Seconds to resume |\n| --- | --- | --- | --- | --- |");
try {
  for (const { programs, concurrency } of SEARCHES) {
    const folder = await mkdtemp(path.join(tmpdir(), "heurevo-bench-"));
    try {
      const { stdout } = await execaNode(child, [folder, String(programs), String(concurrency)], { nodeOptions: [] });
      const { milliseconds, megabytes } = JSON.parse(stdout);
      if (process.argv[2] && programs === 2000) await cp(folder, process.argv[2], { recursive: true });
      const resume = await secondsToResume(folder, programs);
      console.log(
        `| ${programs} | ${concurrency} | ${(milliseconds / programs).toFixed(1)} | ${megabytes.toFixed(0)} | ${resume.toFixed(2)} |`,
      );
    } finally {
      await rm(folder, { recursive: true, force: true });
    }
  }
} finally {
  await rm(path.dirname(child), { recursive: true });
}
