import { mkdirSync, readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { FolderCache } from "../../src/sandbox/folder-cache.ts";
import { scratchFolder } from "../support/scratch.ts";

const build = async (folder: string) => void mkdirSync(folder);

test("equal contents share a folder, and only idle ones are evicted, the least recently used first", () => {
  const parent = scratchFolder();
  const cache = new FolderCache(parent, "entry", 3);
  const busy = cache.lease("busy", build);
  for (const content of ["a", "b", "a", "c"]) cache.lease(content, build).release();
  expect(readdirSync(parent)).toEqual(["entry-1", "entry-2", "entry-4"]);
  expect(cache.lease("busy", build).folder).toBe(busy.folder);
});

test("a failed build is tried again", async () => {
  const cache = new FolderCache(scratchFolder(), "entry", 3);
  await expect(cache.lease("a", () => Promise.reject(new Error("disk full"))).value).rejects.toThrow("disk full");
  await expect(cache.lease("a", build).value).resolves.toBeUndefined();
});
