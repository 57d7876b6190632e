import { expect, test } from "vitest";
import { readInstance } from "../../src/kit/instance.ts";
import { writeFolder } from "./program.ts";

const instanceWith = (csv: string) =>
  readInstance(
    writeFolder({
      "instance.json": JSON.stringify({ parameters: { n: 2 }, files: { items: { path: "./data/items.csv" } } }),
      "data/items.csv": csv,
    }),
  );

test.for(["id,size\n0,1.5\n1,-2e3\n", '\ufeffid, size\r\n\r\n0,"1.5"\r\n1 ,-2e3', "id,size\n\n0,1.5\n1,-2e3"])(
  "reads the same table from %j",
  (csv) => {
    const table = instanceWith(csv).table("items");
    expect(table.columns).toEqual(["id", "size"]);
    expect([...table.numbers("size")]).toEqual([1.5, -2000]);
  },
);

test("names what is missing or wrong", () => {
  expect(() => instanceWith("").table("jobs")).toThrow('no table "jobs"');
  expect(() => instanceWith("id\n0\n").table("items").numbers("size")).toThrow('no column "size"');
  expect(() => instanceWith("id,size\n0,\n").table("items").numbers("size")).toThrow("row 1 of data/items.csv");
  expect(() => instanceWith("id,size\n0,1\n1\n").table("items")).toThrow("row 2 of data/items.csv has 1 cells");
});
