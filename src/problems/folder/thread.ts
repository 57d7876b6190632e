/** The thread that a verifier's file runs in. */
import path from "node:path";
import { parentPort, workerData } from "node:worker_threads";
import { createJiti } from "jiti";
import { messageOf } from "../../errors.ts";
import type { InstanceFiles } from "../../method/evaluation.ts";
import { packagePath } from "../../paths.ts";
import { openInstance } from "../instance.ts";
import { lastWords, type Reply } from "./reply.ts";

// Standard output is for results.
process.stdout.write = process.stderr.write.bind(process.stderr);

const file = String(workerData);
// The alias lets the file import `z` with no heurevo installed beside it.
const jiti = createJiti(import.meta.url, {
  fsCache: false,
  alias: { heurevo: packagePath("dist/src/api/authoring.js") },
});

async function replyTo(files: InstanceFiles, solution: unknown): Promise<Reply> {
  let verify: unknown;
  try {
    verify = await jiti.import(file, { default: true });
  } catch (error) {
    return { broken: `cannot be loaded (${lastWords(messageOf(error))})` };
  }
  if (typeof verify !== "function") return { broken: "has no default export that is a function (instance, solution)" };
  try {
    return { answer: await verify(openInstance(files), solution) };
  } catch (error) {
    const line = error instanceof Error ? error.stack?.split(`${file}:`)[1]?.match(/^\d+/) : undefined;
    return {
      crashed: `threw an error${line ? ` at ${path.basename(file)}:${line}` : ""} (${lastWords(String(error))})`,
    };
  }
}

parentPort?.on("message", async ({ files, solution }) => parentPort?.postMessage(await replyTo(files, solution)));
