import { symlinkSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { UsageError } from "../../src/errors.ts";
import { buildInstance, openInstance, readInstanceFolder } from "../../src/problems/instance.ts";
import { writeFolder } from "../kit/program.ts";

const rows = [
  ["plain", 1.5],
  ['with "quotes", and a comma', 2],
];
const files = buildInstance({ n: 2 }, { items: { description: "Two items.", columns: ["name", "size"], rows } });
const listing = (file: string, more = {}) => ({
  "instance.json": JSON.stringify({ parameters: {}, files: { items: { path: file, description: "" } }, ...more }),
});

async function refusalOf(folder: string) {
  const error = await Promise.resolve(folder)
    .then(readInstanceFolder)
    .catch((thrown) => thrown);
  expect(error).toBeInstanceOf(UsageError);
  return error.message;
}

test("a built instance reads back as it was given", () => {
  expect(JSON.parse(files["instance.json"])).toEqual({
    parameters: { n: 2 },
    files: { items: { path: "data/items.csv", description: "Two items." } },
  });
  expect(openInstance(files).table("items").rows).toEqual(rows.map((row) => row.map(String)));
});

test("a folder gives its instance and none of its other files", async () => {
  expect(readInstanceFolder(writeFolder({ ...files, "solution.json": "{}" }))).toEqual(files);
});

test("a best known value is dropped, and paths, encodings and line ends are normalized", async () => {
  const folder = writeFolder({
    ...listing(".\\data\\a.csv", { optimal_value: 7542 }),
    "data/a.csv": "\ufeffid\r\n0\n",
  });
  const read = readInstanceFolder(folder);
  expect(JSON.parse(read["instance.json"])).toEqual(JSON.parse(listing("data/a.csv")["instance.json"]));
  expect(read["data/a.csv"]).toBe("id\n0\n");
});

test.for(["../a.csv", "data/../../a.csv", "/a.csv", "./instance.json"])("refuses a table at %s", async (file) => {
  expect(await refusalOf(writeFolder(listing(file)))).toContain("inside the folder");
});

test("refuses a table that is a link out of the folder", async () => {
  const folder = writeFolder(listing("a.csv"));
  symlinkSync(path.join(writeFolder({ "a.csv": "id\n" }), "a.csv"), path.join(folder, "a.csv"));
  expect(await refusalOf(folder)).toContain("inside the folder");
});

test.for([
  [{}, "instance.json does not exist"],
  [{ "instance.json": "{" }, "is not valid JSON"],
  [{ "instance.json": "[]" }, "is wrong at its top level"],
  [{ "instance.json": '{"parameters": {}, "files": {"items": {}}}' }, "is wrong at files.items.path"],
  [listing("data/a.csv"), "a.csv does not exist"],
] as const)("explains what is wrong with %j", async ([content, cause]) => {
  expect(await refusalOf(writeFolder(content))).toContain(cause);
});
