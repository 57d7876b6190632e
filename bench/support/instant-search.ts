/** One search in which the model and the programs take no time. It prints its own time and peak memory. */
import { openBus } from "../../src/bus/open.ts";
import { range } from "../../src/method/numbers.ts";
import tasks from "../../tasks/tsp/task.ts";
import { programs, scriptedAnswers } from "../../test/support/script.ts";
import { simulate } from "../../test/support/simulation.ts";

const [folder, count, concurrency] = process.argv.slice(2);

// About 8,000 characters, so that messages and prompts have some weight.
const padding = range(150).map(
  (line) => `const value${line} = (${line} * weight + offset) % ${7919 - line} + extra;\n`,
);
const script = scriptedAnswers({ program: (variant) => padding.join("") + programs.typescript(variant) });

const bus = await openBus({}, { onNotice: console.error, onLost: console.error });
if (bus.transport.kind !== "nats") throw new Error("This benchmark needs a nats-server.");
const started = performance.now();
const options = { programs: Number(count), concurrency: Number(concurrency) };
await simulate({ folder, task: tasks[0], bus, options, answer: ({ prompt }) => script(prompt) });
console.log(
  JSON.stringify({ milliseconds: performance.now() - started, megabytes: process.resourceUsage().maxRSS / 1024 }),
);
await bus.close();
