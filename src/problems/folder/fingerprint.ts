/** What a run remembers of its task's folder, so that it can say what has changed. Hashes only: it goes to workers. */
import { createHash } from "node:crypto";
import { z } from "zod";
import { manifestOf } from "../instance.ts";
import type { FolderTask } from "./open.ts";
import { verifierFiles } from "./sources.ts";

/** By the name that messages use. */
const Hashes = z.record(z.string(), z.string());
type Hashes = z.infer<typeof Hashes>;

export const Fingerprint = z.object({ words: Hashes, goal: Hashes, verifier: Hashes, data: Hashes });
export type Fingerprint = z.infer<typeof Fingerprint>;

const namesIn = (task: FolderTask): string[] => Object.values(task.splits).flat();

/** What each part covers. Tables count as programs get them, so saving one in another way changes nothing. */
const PARTS: Record<keyof Fingerprint, (task: FolderTask) => Record<string, unknown>> = {
  words: (task) => ({
    "the name": task.name,
    "statement.md": task.text("statement.md"),
    "model.md": task.text("model.md"),
    "the solution format": task.spec.solutionFormat,
    "the reference program": task.spec.referenceProgram && task.text(task.spec.referenceProgram),
    "the tables' descriptions": Object.values(manifestOf(task.instance(task.splits.train[0])).files).map(
      ({ description }) => description,
    ),
  }),
  goal: ({ spec, sense, positive }) => ({
    "the family": spec.family,
    "the sense": sense,
    "the key positive": positive,
  }),
  verifier: (task) => ({ "the key verifier": task.spec.verifier, ...verifierFiles(task.folder, task.spec.verifier) }),
  data: (task) => Object.assign({ "the splits": task.splits }, ...namesIn(task).map((name) => dataOf(task, name))),
};

function dataOf(task: FolderTask, name: string): Record<string, unknown> {
  const { bound, incumbent } = task.reference(name);
  return {
    [`the bound of ${name}`]: bound?.value,
    [`the incumbent of ${name}`]: incumbent?.value,
    ...filesOf(task, name),
  };
}

function filesOf(task: FolderTask, name: string): Record<string, unknown> {
  const instance = task.instance(name);
  const { parameters, files } = manifestOf(instance);
  const paths = Object.entries(files).map(([table, { path }]) => [table, path]);
  return {
    [`instances/${name}/instance.json`]: [parameters, paths],
    ...Object.fromEntries(paths.map(([, file]) => [`instances/${name}/${file}`, instance[file]])),
  };
}

export function hashOf(value: unknown): string {
  return createHash("sha256")
    .update(typeof value === "string" ? value : JSON.stringify(value))
    .digest("base64url")
    .slice(0, 22);
}

function hashesOf(contents: Record<string, unknown>): Hashes {
  const present = Object.entries(contents).filter(([, value]) => value !== undefined);
  return Object.fromEntries(present.map(([name, value]) => [name, hashOf(value)]));
}

export function partOf(task: FolderTask, part: keyof Fingerprint): Hashes {
  return hashesOf(PARTS[part](task));
}

export function fingerprintOf(task: FolderTask): Fingerprint {
  return Fingerprint.parse(Object.fromEntries(Fingerprint.keyof().options.map((part) => [part, partOf(task, part)])));
}

const MAX_LISTED = 6;

/** What differs in those parts, such as "verify.py, the bound of small". Empty if nothing does. */
export function changesSince(earlier: Fingerprint, task: FolderTask, ...parts: (keyof Fingerprint)[]): string {
  const changed = parts.flatMap((part) => {
    const [then, now] = [earlier[part], partOf(task, part)];
    return Object.keys({ ...then, ...now }).filter((name) => then[name] !== now[name]);
  });
  const rest = changed.length > MAX_LISTED ? ` and ${changed.length - MAX_LISTED} more` : "";
  return changed.slice(0, MAX_LISTED).join(", ") + rest;
}

/** Reads only that instance. */
export function isUnchanged(earlier: Fingerprint, task: FolderTask, instance: string): boolean {
  return Object.entries(hashesOf(filesOf(task, instance))).every(([name, hash]) => earlier.data[name] === hash);
}
