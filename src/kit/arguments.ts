import { parseArgs } from "node:util";

interface Arguments {
  folder: string;
  /** Seconds, counted from the start of the process. */
  timeLimit: number;
  seed: number;
}

/** Reads `INSTANCE_DIR --time-limit SECONDS --seed N`. The seed is 0 if left out. */
export function readArguments(args: string[] = process.argv.slice(2)): Arguments {
  // Lenient, because strict parsing takes a negative seed for a flag.
  const { positionals, values } = parseArgs({
    args,
    strict: false,
    options: { "time-limit": { type: "string" }, seed: { type: "string", default: "0" } },
  });
  // A flag without a value reads as `true`, which `Number` alone would take for 1.
  const timeLimit = Number(String(values["time-limit"]));
  const seed = Number(String(values.seed));
  if (positionals.length !== 1 || !(timeLimit > 0 && Number.isFinite(timeLimit)) || !Number.isInteger(seed)) {
    throw new Error("Start the program as PROGRAM INSTANCE_DIR --time-limit SECONDS --seed N.");
  }
  return { folder: positionals[0], timeLimit, seed };
}
