import { symlinkSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { UsageError } from "../../../src/errors.ts";
import { fingerprintOf } from "../../../src/problems/folder/fingerprint.ts";
import { verifierFiles } from "../../../src/problems/folder/sources.ts";
import { loadFolder } from "../../../src/problems/registry.ts";
import { starter } from "./support.ts";

const STORED = path.join(import.meta.dirname, "fixtures/format-1");

// Never edit that folder: users have ones like it.
test("a task of format 1 opens, and means what it meant", async () => {
  const task = await loadFolder(STORED);
  expect(task).toMatchObject({
    name: "parcels",
    sense: "max",
    splits: { train: ["007"], validation: [], test: ["large"] },
  });
  expect(task.reference("007")).toEqual({
    bound: { value: 4, origin: "task.yaml" },
    incumbent: { value: 3.75, origin: "every subset tried" },
  });
  expect(task.instance("007")["data/parcels.csv"]).toBe("id,unit_weight\n01,1.500\n02,2.250\n03,3\n");
  expect(task.instance("large")["data/parcels.csv"]).toBe('id,unit_weight\n"1,5",8\n');
  const known = task.knownSolution("007")?.solution;
  expect(await task.verifier(task.instance("007"))(known)).toEqual({ feasible: true, objective: 3.75 });
});

test("its fingerprint is the one that stored runs have", async () => {
  expect(fingerprintOf(await loadFolder(STORED))).toMatchInlineSnapshot(`
    {
      "data": {
        "instances/007/data/parcels.csv": "ZptAnmhk8_h2yTr_rHNi5u",
        "instances/007/instance.json": "Ad9kmmNd-jKhtGtyL7kUft",
        "instances/large/data/parcels.csv": "Q4LOJA3EHEwJFpLTj2se5M",
        "instances/large/instance.json": "H0qghzTDWGu83c7uUocwUV",
        "the bound of 007": "SyJ3d9TdH8Ycb4hPSGQdAr",
        "the incumbent of 007": "wCqHtWbmU9uIjQXcReApHJ",
        "the splits": "KQToe5bxyK7f1NAGAZmFbF",
      },
      "goal": {
        "the key positive": "_LzxZZCN0YqeSff_J4EBdt",
        "the sense": "m686QDEvOYSfRtrRBA8vA5",
      },
      "verifier": {
        "the key verifier": "2dm2V4CTbjKASTEDUH7Grq",
        "verify.mjs": "M2_czUMk41xc-AXtzrvrPZ",
      },
      "words": {
        "model.md": "E8PHjI6mca4C8k53-uJ-yT",
        "statement.md": "kGdP757a5oBC-y4-JpCW8j",
        "the name": "atu5r5P2SB0muZob3jGfhy",
        "the reference program": "0bjTKXJv09YAApxUxj95u5",
        "the solution format": "23q-mZhRcGLosOmmUuIz2G",
        "the tables' descriptions": "rcQyIZb0OcOTtr6mlok9J2",
      },
    }
  `);
});

test.for([
  ["format: 1", "format: 2\nnovelty: true", "has format 2, and this heurevo reads up to 1"],
  ["format: 1", "", "format is missing"],
  ["sense: min", "sence: min", "line 6: sence is no key"],
  ["sense: min", "sense: low", "line 6: sense must be min or max"],
  ["sense: min", "", "has no sense"],
  ["sense: min", "family: nothing", "has the family nothing"],
  ["sense: min", "sense: min\nsense: max", "is not valid YAML"],
  ["[python3, verify.py]", "python3 verify.py", "a command as a list"],
  ["[python3, verify.py]", "[python3, check.py]", "names check.py, which is not in the folder"],
  ["[python3, verify.py]", "../verify.ts", "leads out of"],
  ["[monday, tuesday]", "[]", "must name at least one instance"],
  ["[thursday]", "[../thursday]", "no slash"],
  ["[thursday]", "[friday]", "references.thursday is for an instance that no split lists"],
  [/bound: .*/, "bound: 1,5", "must be a number such as 1234.5"],
] as const)("task.yaml with %s as %j is refused", async ([old, replacement, cause]) => {
  const task = await starter();
  task.edit("task.yaml", old, replacement);
  const error = await loadFolder(task.folder).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(UsageError);
  expect(error.message).toContain(cause);
});

test("a link cannot carry another file into the prompts", async () => {
  const [task, other] = [await starter(), await starter()];
  symlinkSync(other.file("verify.py"), task.file("reference.py"));
  task.edit("task.yaml", "format: 1", "format: 1\nreferenceProgram: reference.py");
  await expect(loadFolder(task.folder)).rejects.toThrow("leads out of");
});

test("a verifier is made of what it imports or names, and of nothing else in the folder", async () => {
  const task = await starter();
  task.edit("verify.py", "import csv", "from rules.shifts import LIMIT");
  task.write("rules/shifts.py", 'LIMIT = open("limit.txt").read()');
  for (const file of ["limit.txt", "solution.json", "mine.py", "first/run.json", "first/shifts.py"])
    task.write(file, "");
  expect(Object.keys(verifierFiles(task.folder, ["python3", "./verify.py"]))).toEqual([
    "verify.py",
    "rules/shifts.py",
    "limit.txt",
  ]);
});
