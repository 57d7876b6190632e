/**
 * How long `heurevo trace` takes to open a long run: `npm run build && npx tsx bench/trace.ts [RUN]`.
 *
 * Without a run's folder it first simulates 2,000 programs, which takes some minutes. Each figure is the whole built
 * command, from the start of Node to its exit, with all output read through a pipe. The views take turns, so that
 * a change in the machine's load falls on all alike. `--help` is the start-up alone.
 */
import { mkdtemp, rm } from "node:fs/promises";
import { cpus, tmpdir } from "node:os";
import path from "node:path";
import { execa } from "execa";
import { RunReader } from "../src/api/reader.ts";
import { bin } from "../test/support/cli.ts";
import { simulate } from "../test/support/simulation.ts";

const programs = 2000;
const rounds = 5;
const targetMilliseconds = 2000;

async function measure(folder: string): Promise<void> {
  const { messages } = await (await RunReader.open(folder)).messages();
  const call = messages.findLast(({ type }) => type === "agent.call")?.id ?? messages[0].id;
  const views = [["--help"], [], ["--role", "coder"], ["--message", call], ["--json"]].map((flags) => ({
    flags,
    times: [] as number[],
  }));
  // The round before the first warms the file cache.
  for (let round = -1; round < rounds; round++) {
    for (const { flags, times } of views) {
      const command = execa(process.execPath, [bin, "trace", folder, ...flags], { buffer: { stdout: false } });
      command.stdout.resume();
      const { durationMs } = await command;
      if (round >= 0) times.push(Math.round(durationMs));
    }
  }

  const rows = views.map(({ flags, times }) => {
    const sorted = times.toSorted((a, b) => a - b);
    const row = { "least ms": sorted[0], "median ms": sorted[rounds >> 1], "most ms": sorted[rounds - 1] };
    return [`trace ${flags[0] ?? ""}`.trim(), row] as const;
  });
  const turns = messages.filter(({ type }) => type === "turn.started").length;
  console.log(`${turns} programs, ${messages.length} messages; ${rounds} rounds`);
  console.log(`${cpus().length} × ${cpus()[0].model}; Node ${process.version}`);
  console.table(Object.fromEntries(rows));
  console.log(`Target: every view of ${programs} programs in under ${targetMilliseconds} ms.`);
  if (rows.some(([, row]) => row["median ms"] >= targetMilliseconds)) process.exitCode = 1;
}

if (process.argv[2] !== undefined) {
  await measure(process.argv[2]);
} else {
  const folder = await mkdtemp(path.join(tmpdir(), "heurevo-bench-"));
  try {
    console.error(`Simulating ${programs} programs…`);
    await simulate({ folder, options: { programs, concurrency: 4 } });
    await measure(folder);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
