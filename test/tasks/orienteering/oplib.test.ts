import { expect, test } from "vitest";
import { UsageError } from "../../../src/errors.ts";
import { readProblem, readTour } from "../../../tasks/orienteering/oplib.ts";
import { expectPublishedValues } from "../networks.ts";
import { respellings } from "../respellings.ts";
import { objectiveOf } from "../stepping.ts";
import { orienteering } from "./support.ts";

const FILE = `NAME : corner
TYPE : OP
DIMENSION : 3
COST_LIMIT : 80
EDGE_WEIGHT_TYPE : EUC_2D
NODE_COORD_SECTION
1 0 0
2 0 30
3 40 30
NODE_SCORE_SECTION
1 1
2 2
3 4
DEPOT_SECTION
3
-1
EOF
`;

test("every published tour has its listed prize", (context) => expectPublishedValues(context, orienteering));

test("a later depot becomes node 0, in the problem and in its solution", async () => {
  const solution = readTour("ROUTE_NODES : 2\nNODE_SEQUENCE_SECTION\n3\n2\n-1\nDEPOT_SECTION\n3\n-1\nEOF");
  expect(solution).toEqual({ tour: [0, 2] });
  expect(await objectiveOf(orienteering, readProblem(FILE), solution)).toBe(6);
});

test.for([
  ...respellings(FILE).map((text, index) => [`respelling ${index}`, text]),
  ["a fractional limit", FILE.replace(": 80", ": 80.9")],
])("a file reads the same with %s", ([, text]) => {
  expect(readProblem(text)).toEqual(readProblem(FILE));
});

test.for([
  ['line 2: the TYPE is "TOP"', FILE.replace("OP", "TOP")],
  ["line 3: VEHICLES is not supported", FILE.replace("DIMENSION", "VEHICLES : 2\nDIMENSION")],
  ['line 4: the COST_LIMIT "-80"', FILE.replace(": 80", ": -80")],
  ["line 12: the score 2.5 is not", FILE.replace("2 2", "2 2.5")],
  ["line 12: there are only 2 nodes", FILE.slice(0, FILE.indexOf("3 4\n"))],
  ["line 16: the file ends without COST_LIMIT", FILE.replace("COST_LIMIT : 80\n", "")],
  ["line 17: TIME_WINDOW_SECTION is not supported", FILE.replace("EOF", "TIME_WINDOW_SECTION")],
])("a file is refused: %s", ([message, text]) => {
  expect(() => readProblem(text)).toThrow(UsageError);
  expect(() => readProblem(text)).toThrow(message);
});

test("a solution file that is cut short is refused", () => {
  expect(() => readTour("ROUTE_NODES : 3\nNODE_SEQUENCE_SECTION\n1\n2")).toThrow("line 4: the tour has 2 nodes");
});
