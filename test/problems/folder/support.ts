import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { initTask } from "../../../src/problems/folder/init.ts";
import { scratchFolder } from "../../support/scratch.ts";

export const listener = { signal: new AbortController().signal, onNotice: () => undefined };

/** A task as `task init` makes it, with ways to edit it. */
export async function starter(language: "python" | "typescript" = "python") {
  const folder = path.join(scratchFolder(), "shifts");
  await initTask(folder, language);
  const file = (name: string) => path.join(folder, name);
  const read = (name: string) => readFileSync(file(name), "utf8");
  function write(name: string, content: string | Buffer) {
    mkdirSync(path.dirname(file(name)), { recursive: true });
    writeFileSync(file(name), content);
  }
  function edit(name: string, old: string | RegExp, replacement: string) {
    const edited = read(name).replace(old, replacement);
    if (edited === read(name)) throw new Error(`${name} has no ${old}`);
    write(name, edited);
  }
  return { folder, file, read, write, edit };
}

export type Starter = Awaited<ReturnType<typeof starter>>;
