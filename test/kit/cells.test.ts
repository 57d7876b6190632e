import { expect, test } from "vitest";
import { Cells, choice, parameter, unquoted, whole } from "../../src/kit/cells.ts";
import { buildInstance, openInstance } from "../../src/problems/instance.ts";

const rows = [
  [0, 30, 1.5, 10],
  [1, 10, -2, 10],
];
const instance = openInstance(
  buildInstance(
    { n: 2, m: 3, share: 0.5, quoted: "2", blank: " ", sense: "max" },
    { items: { description: "", columns: ["id", "key", "size", "next"], rows } },
  ),
);
const items = new Cells(instance, "items");

test("gives what passes its checks", () => {
  expect(parameter(instance, "n", whole(2, 2))).toBe(2);
  expect(parameter(instance, "absent", whole(0), 7)).toBe(7);
  expect(parameter(unquoted(instance), "quoted")).toBe(2);
  expect(choice(instance, "sense", ["min", "max"])).toBe("max");
  const checked = items.countedBy("n").countedBy("absent").oneRowEach(2, "items").atMost(2, "items").numbered();
  expect(checked.numbers("size", { min: -2, max: 1.5 })).toEqual(Float64Array.of(1.5, -2));
  expect(checked.integers("key", 10, 30)).toEqual(Int32Array.of(30, 10));
  expect(checked.references("next", checked.keys("key"))).toEqual(Int32Array.of(1, 1));
});

test.for<[string, () => unknown]>([
  ['the parameter "share" must be a whole number of 0 or more', () => parameter(instance, "share", whole(0))],
  ['"m" must be a number from 5 to 1,000', () => parameter(instance, "m", { min: 5, max: 1000 })],
  ['"quoted" must be a number', () => parameter(instance, "quoted")],
  ['"blank" must be a number', () => parameter(unquoted(instance), "blank")],
  ['"n" must be one of 3, 4', () => choice(instance, "n", [3, 4])],
  ['the table "items" has 2 rows, but the parameter "m" is 3', () => items.countedBy("m")],
  ["has 2 rows for 3 pairs", () => items.oneRowEach(3, "pairs")],
  ['row 2 of the table "items" is beyond the limit of 1 items', () => items.atMost(1, "items")],
  ['"30" in column "key", which must be 0, as ids run from 0 in order', () => items.numbered("key")],
  ['row 1 of the table "items" has "1.5" in column "size", which must be a whole', () => items.integers("size", -2, 2)],
  ['"-2" in column "size", which must be positive', () => items.satisfying("size", "positive", (size) => size > 0)],
  ['has no column "name"', () => items.texts("name")],
  ['row 2 of the table "items" repeats the next 10', () => items.keys("next")],
  ['has the unknown id 0 in "id"', () => items.references("id", items.keys("key"))],
])("says: %s", ([cause, read]) => {
  expect(read).toThrow(cause);
});
