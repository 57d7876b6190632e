import { mkdir, readFile, rename, stat, writeFile } from "node:fs/promises";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { codeOf, Fault, messageOf } from "../errors.ts";
import { hash32 } from "../kit/random.ts";
import { completionOf } from "./completion.ts";
import { splitFences } from "./fences.ts";
import type { Model, ModelCall } from "./model.ts";
import type { ProviderContext } from "./provider.ts";

// Polling works on network and container mounts, where file events do not.
const POLL_MS = 100;
/** How long a reply must stay unchanged to count as written. */
const QUIET_MS = 1000;
/** The same for one that stops inside a code block: its writer has most likely only paused. */
const QUIET_IN_CODE_MS = 30_000;
const LONGEST_NAME = 120;

/** Writes each prompt to a file, and waits for as long as it takes someone to write the reply beside it. */
export function inboxModel(folder: string, { onNotice, redact }: ProviderContext): Model {
  return {
    async complete(call, signal) {
      const stem = path.resolve(folder, fileNameOf(call.id));
      const [promptFile, replyFile] = [`${stem}.prompt.md`, `${stem}.reply.md`];
      try {
        await mkdir(folder, { recursive: true });
        await writeFile(`${stem}.tmp`, promptPage(call, replyFile));
        await rename(`${stem}.tmp`, promptFile);
        if ((await versionOf(replyFile)) === null) {
          onNotice(`The ${call.role} is waiting: read ${promptFile} and write the reply to ${replyFile}`);
        }
        return completionOf({ text: redact(await finishedText(replyFile, signal)), usage: null });
      } catch (error) {
        signal.throwIfAborted();
        throw new Fault(`The inbox ${folder} cannot be used (${messageOf(error)}); mend that, then resume.`);
      }
    },
  };
}

/** `p12/coder/1` becomes `p12.coder.1`. An id that loses anything on the way gets a hash, to stay distinct. */
function fileNameOf(id: string): string {
  const name = id
    .replaceAll("/", ".")
    .replace(/^[.-]+|[^\w.-]+/g, "_")
    .slice(0, LONGEST_NAME);
  return name.replaceAll(".", "/") === id ? name : `${name}.${hash32(id).toString(16)}`;
}

function promptPage({ id, role, prompt }: ModelCall, replyFile: string): string {
  return `# Prompt for the ${role} (${id})

Write your reply, and nothing else, to \`${path.basename(replyFile)}\` beside this file:

    ${replyFile}

It is read once it has stopped changing, so save it in one go, or write it under another name and rename it.

# Instructions

${prompt.system}

# Request

${prompt.user}

---

Save your reply as ${replyFile}. Nothing else is read.
`;
}

async function finishedText(file: string, signal: AbortSignal): Promise<string> {
  let seen: { version: string | null; at: number } = { version: null, at: 0 };
  for (;;) {
    const version = await versionOf(file);
    if (version !== seen.version) seen = { version, at: performance.now() };
    const quiet = performance.now() - seen.at;
    if (version !== null && quiet >= QUIET_MS) {
      const text = decode((await readFile(file).catch(nullIfAbsent)) ?? Buffer.alloc(0));
      const looksWhole = quiet >= QUIET_IN_CODE_MS || splitFences(text).fences.every(({ closed }) => closed);
      if (text.trim() !== "" && looksWhole && (await versionOf(file)) === version) return text;
    }
    await sleep(POLL_MS, undefined, { signal });
  }
}

async function versionOf(file: string): Promise<string | null> {
  const stats = await stat(file).catch(nullIfAbsent);
  return stats && `${stats.ino}/${stats.size}/${stats.mtimeMs}`;
}

function nullIfAbsent(error: unknown): null {
  if (codeOf(error) === "ENOENT") return null;
  throw error;
}

/** Windows PowerShell's `>` writes UTF-16. The decoder drops a byte order mark. */
function decode(bytes: Buffer): string {
  return new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? "utf-16le" : "utf-8").decode(bytes);
}
