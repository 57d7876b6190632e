import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import path from "node:path";
import type { Spec } from "./spec.ts";

const SKIPPED = /^(\..*|instances|node_modules|__pycache__)$/;
/** A run, a Python environment and another task hold nothing of this verifier. */
const FOREIGN = ["run.json", "pyvenv.cfg", "task.yaml"];
const IMPORT = /^.*\b(?:import|from|require|include|source|using)\b.*$/gm;
const SCRIPT = /^\.[cm]?[jt]s$/;

/**
 * The files of the folder that a verifier is made of, with their contents: those that its command names, and those
 * that these in turn name in quotes or import. Whatever else users keep in the folder may change freely.
 */
export function verifierFiles(folder: string, verifier: Spec["verifier"]): Record<string, string> {
  if (verifier === undefined) return {};
  const candidates = filesUnder(folder, "");
  const words = [verifier].flat().flatMap((word) => [word, ...word.split(/[\s=]+/)]);
  const named = new Set(words.map((word) => path.relative(folder, path.resolve(folder, word))));
  // As in python3 -m rules.verify.
  const isModule = (file: string): boolean => named.has(file.replace(/(\/__main__)?\.py$/, "").replaceAll("/", "."));
  const found = new Set(candidates.filter((file) => named.has(file) || isModule(file)));
  const contents: Record<string, string> = {};
  for (const file of found) {
    const text = readFileSync(path.join(folder, file), "latin1").replaceAll("\r\n", "\n");
    contents[file] = text;
    const imported = new Set(text.match(IMPORT)?.flatMap((line) => line.split(/[^\w-]+/)));
    for (const other of candidates) {
      const isImported = languageOf(other) === languageOf(file) && imported.has(moduleName(other));
      if (isImported || ["'", '"'].some((mark) => text.includes(`${other}${mark}`))) found.add(other);
    }
  }
  return contents;
}

function filesUnder(folder: string, below: string): string[] {
  return readdirSync(path.join(folder, below), { withFileTypes: true }).flatMap((entry) => {
    const name = path.join(below, entry.name);
    if (SKIPPED.test(entry.name) || FOREIGN.includes(name)) return [];
    if (!entry.isDirectory())
      return statSync(path.join(folder, name), { throwIfNoEntry: false })?.isFile() ? [name] : [];
    return FOREIGN.some((mark) => existsSync(path.join(folder, name, mark))) ? [] : filesUnder(folder, name);
  });
}

function languageOf(file: string): string {
  return path.extname(file).replace(SCRIPT, ".js");
}

function moduleName(file: string): string {
  const { name, dir } = path.parse(file);
  return name === "__init__" || name === "index" ? path.basename(dir) : name;
}
