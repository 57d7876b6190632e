import { readdirSync, readFileSync, statSync } from "node:fs";
import path from "node:path";
import { stringify } from "yaml";
import { packagePath } from "../../paths.ts";
import { Name, SPEC_FILE } from "./spec.ts";
import { writeNewFolder } from "./write.ts";

export const STARTERS = {
  typescript: { file: "verify.ts", verifier: "verify.ts" },
  python: { file: "verify.py", verifier: "[python3, verify.py]" },
};

/** Copies the example task, with one of its verifiers and the folder's name. Returns that verifier's file. */
export async function initTask(out: string, language: keyof typeof STARTERS): Promise<string> {
  const example = packagePath("examples/own-task");
  const { file, verifier } = STARTERS[language];
  const files = Object.fromEntries(
    readdirSync(example, { recursive: true, encoding: "utf8" })
      .filter((name) => statSync(path.join(example, name)).isFile() && (name === file || !name.includes("verify.")))
      .map((name) => [name, readFileSync(path.join(example, name), "utf8")]),
  );
  const name = Name.safeParse(path.basename(path.resolve(out))).data;
  files[SPEC_FILE] = files[SPEC_FILE]
    .replace(/^name: .*\n/m, (line) => (name ? stringify({ name }) : line))
    .replace(/^verifier: .*/m, `verifier: ${verifier}`);
  await writeNewFolder(out, files);
  return file;
}
