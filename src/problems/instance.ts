import { existsSync, realpathSync } from "node:fs";
import path from "node:path";
import { stringify } from "csv-stringify/sync";
import { z } from "zod";
import { messageOf, UsageError } from "../errors.ts";
import { type Instance, parseInstance } from "../kit/instance.ts";
import type { InstanceFiles } from "../method/evaluation.ts";
import { readTextSync } from "./text.ts";

const MANIFEST = "instance.json";

/** Parsing drops every other key, so that a best known value never reaches a program. */
const Manifest = z.object({
  parameters: z.record(z.string(), z.json()),
  files: z.record(z.string(), z.object({ path: z.string(), description: z.string().default("") })).default({}),
});
type Manifest = z.infer<typeof Manifest>;

export interface TableContent {
  /** What the rows are and what each column means. Prompts show it. */
  description: string;
  columns: string[];
  rows: (string | number)[][];
}

/** The files of an instance: `instance.json`, and `data/NAME.csv` for each table. */
export function buildInstance(parameters: Manifest["parameters"], tables: Record<string, TableContent>): InstanceFiles {
  const manifest: Manifest = { parameters, files: {} };
  const files: InstanceFiles = {};
  for (const [name, { description, columns, rows }] of Object.entries(tables)) {
    const file = `data/${name}.csv`;
    manifest.files[name] = { path: file, description };
    files[file] = stringify([columns, ...rows]);
  }
  return { [MANIFEST]: formatManifest(manifest), ...files };
}

/** The view that a program has of these files. */
export function openInstance(files: InstanceFiles): Instance {
  return parseInstance((file) => {
    if (!Object.hasOwn(files, file)) throw new Error(`${file} is missing`);
    return files[file];
  });
}

/** Reads `instance.json` and the tables that it lists, and nothing else of the folder. */
export function readInstanceFolder(folder: string): InstanceFiles {
  const manifest = readManifest(path.join(folder, MANIFEST));
  const files: InstanceFiles = {};
  for (const [name, table] of Object.entries(manifest.files)) {
    const file = path.posix.normalize(table.path.replaceAll("\\", "/"));
    if (!isTablePath(folder, file)) {
      throw new UsageError(
        `${path.join(folder, MANIFEST)} places the table "${name}" at ${table.path}; keep tables in files of their own inside the folder.`,
      );
    }
    // Programs that split lines by hand then need to know only one kind of line end.
    files[file] = readTextSync(path.join(folder, file)).replace(/\r\n?/g, "\n");
    table.path = file;
  }
  return { [MANIFEST]: formatManifest(manifest), ...files };
}

function readManifest(file: string): Manifest {
  const text = readTextSync(file);
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    throw new UsageError(`${file} is not valid JSON (${messageOf(error).replace(/\s+/g, " ")}); correct it.`);
  }
  const parsed = Manifest.safeParse(json);
  if (parsed.success) return parsed.data;
  const place = parsed.error.issues[0].path.join(".") || "its top level";
  throw new UsageError(
    `${file} is wrong at ${place}; it must be {"parameters": {…}, "files": {NAME: {"path": "data/NAME.csv", "description": "…"}}}.`,
  );
}

/** Whether the path stays inside the folder and is not the manifest, both as written and after following links. */
function isTablePath(folder: string, file: string): boolean {
  const allowed = (relative: string) =>
    !path.isAbsolute(relative) && relative.split(/[\\/]/)[0] !== ".." && relative.toLowerCase() !== MANIFEST;
  if (!allowed(file)) return false;
  // A missing file is left for `readText` to explain.
  const target = path.join(folder, file);
  return !existsSync(target) || allowed(path.relative(realpathSync(folder), realpathSync(target)));
}

function formatManifest(manifest: Manifest): string {
  return `${JSON.stringify(manifest, null, 2)}\n`;
}
