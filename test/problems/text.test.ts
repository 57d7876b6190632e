import { truncateSync, writeFileSync } from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { UsageError } from "../../src/errors.ts";
import { readText } from "../../src/problems/text.ts";
import { scratchFolder } from "../support/scratch.ts";

const TEXT = "COMMENT: Grötschel\n1 2 3\n";

function fileOf(bytes: Buffer) {
  const file = path.join(scratchFolder(), "input");
  writeFileSync(file, bytes);
  return file;
}

async function expectRefusal(file: string, cause: string) {
  const error = await readText(file).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(UsageError);
  expect(error.message).toContain(`${file} ${cause}`);
}

test.for([
  ["UTF-8", Buffer.from(TEXT)],
  ["UTF-8 with a mark", Buffer.from(`\ufeff${TEXT}`)],
  ["UTF-16LE", Buffer.from(`\ufeff${TEXT}`, "utf16le")],
  ["UTF-16BE", Buffer.from(`\ufeff${TEXT}`, "utf16le").swap16()],
  ["Windows-1252", Buffer.from(TEXT, "latin1")],
] as const)("reads %s", async ([, bytes]) => {
  expect(await readText(fileOf(bytes))).toBe(TEXT);
});

test("refuses a missing file, a folder and a compressed file", async () => {
  await expectRefusal(path.join(scratchFolder(), "absent"), "does not exist");
  await expectRefusal(scratchFolder(), "is a folder");
  await expectRefusal(fileOf(gzipSync(TEXT)), "is not a text file");
});

test("refuses a huge file", async () => {
  const file = fileOf(Buffer.from(TEXT));
  truncateSync(file, 2 ** 29);
  await expectRefusal(file, "is larger than the limit of 256 MB");
});
