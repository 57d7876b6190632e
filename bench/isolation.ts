/**
 * What each isolation adds to an evaluation: `npx tsx bench/isolation.ts [ROUNDS]`.
 *
 * An evaluation is one whole `Sandbox.run` of a built node program that reports and exits, from the call to the
 * verdict. The kinds take turns, so that a change in the machine's load falls on all alike. The baseline is the same
 * program under a bare `node`, so the figure includes the guard, the limits and the pinning as well.
 */
import { cpus, release } from "node:os";
import { execa } from "execa";
import { UsageError } from "../src/errors.ts";
import { type Job, openSandbox, type Sandbox, SandboxSettings } from "../src/sandbox/index.ts";

const rounds = Number(process.argv[2] ?? 100);
const warmUpRounds = 3;
const targetMilliseconds = 50;

const job: Job = {
  code: `console.log('{"step":1,"solution":{}}');`,
  instance: { "instance.json": "{}" },
  budget: 10,
  seed: 0,
  sense: "min",
  verify: () => ({ feasible: true, objective: 0 }),
  deadline: "reject",
};

const sandboxes: Sandbox[] = [];
for (const sandbox of ["none", "bubblewrap", "namespaces"]) {
  try {
    sandboxes.push(await openSandbox(SandboxSettings.parse({ sandbox }), { trusted: false, onProgress() {} }));
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    console.error(error.message);
  }
}

async function evaluate(sandbox: Sandbox): Promise<void> {
  const { execution } = await sandbox.run(job);
  if (execution.verdict !== "valid") throw new Error(`${sandbox.isolation}: ${execution.message}`);
}

// Node starts more slowly with a heap size than without, which is no cost of the isolation.
const heap = `--max-old-space-size=${SandboxSettings.parse({}).maxMemory}`;
const bare = () =>
  execa(process.execPath, [heap, "--input-type=module", "--eval", job.code], { env: {}, extendEnv: false });
const contenders = [
  { name: "bare node", run: bare, times: [] as number[] },
  ...sandboxes.map((sandbox) => ({ name: sandbox.isolation, run: () => evaluate(sandbox), times: [] as number[] })),
];
for (let round = -warmUpRounds; round < rounds; round++) {
  for (const { run, times } of contenders) {
    const start = performance.now();
    await run();
    if (round >= 0) times.push(performance.now() - start);
  }
}
await Promise.all(sandboxes.map((sandbox) => sandbox.close()));

const quantile = (times: number[], share: number) => times.toSorted((a, b) => a - b)[Math.floor(share * times.length)];
const baseline = quantile(contenders[0].times, 0.5);
const rows = contenders.map(({ name, times }) => {
  const median = quantile(times, 0.5);
  const row = {
    "median ms": Math.round(median),
    "p90 ms": Math.round(quantile(times, 0.9)),
    "added ms": Math.round(median - baseline),
  };
  return [name, row] as const;
});
console.log(`${rounds} rounds; ${cpus().length} × ${cpus()[0].model}; Linux ${release()}; Node ${process.version}`);
console.table(Object.fromEntries(rows));
console.log(`Target: isolation adds under ${targetMilliseconds} ms.`);
if (rows.some(([, row]) => row["added ms"] >= targetMilliseconds)) process.exitCode = 1;
