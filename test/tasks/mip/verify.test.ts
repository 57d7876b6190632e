import { expect, test } from "vitest";
import { readSolution, writeSolution } from "../../../tasks/mip/sol.ts";
import { traits } from "../../../tasks/mip/task.ts";
import { instanceOf, WORKSHOP_LP, WORKSHOP_MPS } from "./support.ts";

const BEST = { open: 1, make: 8, batch: 4 };

async function check(values: unknown, text = WORKSHOP_MPS) {
  return traits.verifier(await instanceOf(text))({ values });
}

test.for<[object, number]>([
  [BEST, 34],
  [{}, 7],
  [{ open: 1, make: 3 }, 11],
  [{ open: 1 - 1e-6, make: 3 + 1e-6, batch: 1e-6 }, 11],
  [{ ...BEST, batch: 4 + 2 ** -18 }, 34 + 2 ** -17],
])("scores %j", async ([values, objective]) => {
  expect(await check(values)).toEqual({ feasible: true, objective });
});

test.for<[object, string]>([
  [{ ...BEST, batch: 4.0001 }, "hours (12.0001 > 12)"],
  [{ ...BEST, open: 0 }, "closed (8 > 0 while open = 0)"],
  [{ ...BEST, make: 7.5 }, "whole, but make = 7.5"],
  [{ open: 1, make: 2, batch: 1 }, "bounds, but not batch (1 < 2)"],
  [{ ...BEST, make: 3 }, "mix (-1 < 0)"],
  [{ ...BEST, spare: 0 }, "the model has no spare"],
])("names what %j breaks", async ([values, cause]) => {
  expect(await check(values)).toEqual({
    feasible: false,
    malformed: false,
    violations: [expect.stringContaining(cause)],
  });
});

test.for([[{ make: "8" }], [{ make: null }], [{ make: Number.NaN }], [[1, 8, 4]], [null], [3]])(
  "takes %j for no solution",
  async ([values]) => {
    expect(await check(values)).toMatchObject({ feasible: false, malformed: true });
  },
);

test("an indicator that is off frees its row by any amount", async () => {
  const text = "max\n x\nst\n c: z = 1 -> x <= 1\nbin\n z\nend";
  expect(await check({ x: 1e18 }, text)).toEqual({ feasible: true, objective: 1e18 });
});

test("a variable may be called __proto__ or constructor", async () => {
  const files = await instanceOf(WORKSHOP_LP.replaceAll("make", "__proto__").replaceAll("batch", "constructor"));
  const solution = JSON.parse('{"values": {"open": 1, "__proto__": 3}}');
  const text = writeSolution(files, solution, 11);
  expect(text).toBe("# Objective value = 11\nopen 1\n__proto__ 3\nconstructor 0\n");
  expect(await traits.verifier(files)(readSolution(text))).toEqual({ feasible: true, objective: 11 });
});

test.for([
  "# Solution for model m\n# Objective value = 9\n#a 1\nb c 2e0\n",
  "=obj= 9\r\n#a\t1\r\nb c\t2\r\n",
  "solution status: optimal solution found\nobjective value:  9\n#a   1 \t(obj:5)\nb c  2 \t(obj:2)\n",
  "Model status\nOptimal\n\n# Primal solution values\nFeasible\nObjective 9\n# Columns 2\n#a 1\nb c 2\n# Rows 1\nr 3\n",
])("reads each solver's solution file, case %#", (text) => {
  expect(readSolution(text)).toEqual({ values: { "#a": 1, "b c": 2 } });
});

test.for([
  ["", "empty"],
  ["x 1\nx 2", 'line 2: "x" has a second value'],
  ["x 1\ny", 'line 2: "y" is not a name and a value'],
  ["x 1,5", "is not a number"],
])("refuses the solution file %j", ([text, cause]) => {
  expect(() => readSolution(text)).toThrow(cause);
});

test.for([
  ["data/terms.csv", "0,1,1", "0,3,1", '"3" in column "variable", which must be a whole number from 0 to 2'],
  ["data/terms.csv", "0,1,1", "0,2,1", "two terms of variable 2"],
  ["data/variables.csv", "make", "open", "the same name"],
  ["data/variables.csv", "semicontinuous", "real", '"real" in column "type"'],
  ["data/rows.csv", "-Infinity", "", '"" in column "lower", which must be a number or -Infinity'],
  ["data/indicators.csv", "1,0,0", "1,1,0", "is not binary"],
])("refuses tables with a fault in %s, case %#", async ([file, old, replacement, cause]) => {
  const files = await instanceOf(WORKSHOP_MPS);
  expect(() => traits.verifier({ ...files, [file]: files[file].replace(old, replacement) })).toThrow(cause);
});
