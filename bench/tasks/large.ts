/** The shipped programs on instances ten times the paper's size: npx tsx bench/tasks/large.ts [TASK…] [--seconds N] */
import { readFileSync } from "node:fs";
import { defaultSizes } from "../../src/problems/family.ts";
import { openSandbox, SandboxSettings } from "../../src/sandbox/index.ts";
import { printMachine, printTable, printTarget, type Row } from "../support/report.ts";
import { quietly, readChoice } from "./support.ts";

const MAX_MEGABYTES = 2000;
/** Where ten times the first size is not what is meant. */
const SIZES: Record<string, Record<string, number>> = { tsp: { n: 10_000 }, decap: { side: 95 } };
const REPORT_MEMORY = "console.error(Math.round(process.resourceUsage().maxRSS / 1024));";

const { tasks, seconds } = await readChoice(10);
const settings = SandboxSettings.parse({ maxMemory: MAX_MEGABYTES });
const sandbox = await openSandbox(settings, { trusted: true, onProgress: console.error });
const rows: Row[] = [];
for (const { name, generator, shippedProgram, sense, verifier, kit } of tasks) {
  if (!generator || !shippedProgram) continue;
  const [[first, size]] = Object.entries(defaultSizes(generator));
  const enlarged = SIZES[name] ?? { [first]: 10 * size };
  const instance = generator.generate(0, { ...defaultSizes(generator), ...enlarged });
  const code = `${readFileSync(shippedProgram, "utf8")}\n${REPORT_MEMORY}`;
  const job = { code, instance, budget: seconds, seed: 0, sense, verify: verifier(instance), kit };
  const { execution } = await sandbox.run({ ...job, deadline: "reject" }, quietly.signal);
  rows.push({
    Task: `\`${name}\``,
    Size: Object.entries(enlarged)[0].join(" = "),
    Verdict: execution.verdict,
    Objective: execution.objective ?? "",
    Seconds: execution.seconds.toFixed(2),
    "Peak MB": execution.log.trim().split("\n").at(-1) ?? "",
  });
}
await sandbox.close();
printMachine();
printTable(rows);
const met = rows.every((row) => row.Verdict === "valid" && Number(row.Seconds) <= seconds);
printTarget(`a verified solution within ${seconds} s and ${MAX_MEGABYTES} MB`, met);
