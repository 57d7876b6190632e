import { expect, test } from "vitest";
import { UsageError } from "../../../src/errors.ts";
import { readProblem, readRoutes } from "../../../tasks/cvrp/cvrplib.ts";
import { expectPublishedValues } from "../networks.ts";
import { respellings } from "../respellings.ts";
import { dataOf, uniform } from "./support.ts";

const FILE = `NAME : corner
TYPE : CVRP
DIMENSION : 3
EDGE_WEIGHT_TYPE : EUC_2D
CAPACITY : 10
NODE_COORD_SECTION
1 0 0
2 0 30
3 40 30
DEMAND_SECTION
1 0
2 4
3 7
DEPOT_SECTION
1
-1
EOF
`;

const withLine = (line: string) => FILE.replace("NODE_COORD", `${line}\nNODE_COORD`);

test("every published solution has its listed cost", (context) => expectPublishedValues(context, uniform));

test.for([
  ...respellings(FILE).map((text, index) => [`respelling ${index}`, text]),
  ["a count of vehicles, and limits of 0", withLine("VEHICLES : 1\nDISTANCE : 0.0\nSERVICE_TIME : 0")],
  ["no depot named", FILE.replace("DEPOT_SECTION\n1\n-1\n", "")],
])("a file reads the same with %s", ([, text]) => {
  expect(readProblem(text)).toEqual(readProblem(FILE));
});

test("a later depot becomes node 0, in a matrix too", () => {
  const moved = FILE.replace("1 0\n2 4\n3 7\nDEPOT_SECTION\n1", "1 4\n2 7\n3 0\nDEPOT_SECTION\n3");
  const matrix = moved.replace("EUC_2D", "EXPLICIT\nEDGE_WEIGHT_FORMAT : LOWER_ROW\nEDGE_WEIGHT_SECTION\n30 50 40");
  for (const text of [moved, matrix]) {
    const { distance, demand, vehicles } = dataOf(readProblem(text));
    expect([distance(0, 1), distance(0, 2), distance(1, 2), ...demand, vehicles]).toEqual([
      50,
      40,
      30,
      0,
      4,
      7,
      undefined,
    ]);
  }
});

test.for([
  ['line 2: the TYPE is "VRPTW"', FILE.replace("CVRP", "VRPTW")],
  ['line 5: the CAPACITY "0"', FILE.replace(": 10", ": 0")],
  ["line 6: DISTANCE is not supported", withLine("DISTANCE : 200")],
  ["line 6: SERVICE_TIME is not supported", withLine("SERVICE_TIME : 10")],
  ["line 6: TIME_WINDOW_SECTION is not supported", withLine("TIME_WINDOW_SECTION\n1 0 9")],
  ["line 11: the depot has a demand", FILE.replace("1 0\n2 4", "1 2\n2 4")],
  ["line 12: the demand -4 is not", FILE.replace("2 4", "2 -4")],
  ["line 12: there are only 2 nodes", FILE.slice(0, FILE.indexOf("3 7"))],
  ["line 13: the file ends without DEPOT_SECTION", FILE.slice(0, FILE.indexOf("DEPOT"))],
  ["line 13: the demand 11 exceeds", FILE.replace("3 7", "3 11")],
  ["line 15: the depot 4 is not a node", FILE.replace("1\n-1", "4\n-1")],
  ["line 16: several depots", FILE.replace("-1", "2\n-1")],
])("a file is refused: %s", ([message, text]) => {
  expect(() => readProblem(text)).toThrow(UsageError);
  expect(() => readProblem(text)).toThrow(message);
});

test("a solution file gives its routes, whatever else it states", () => {
  expect(readRoutes("Route #1: 3 1\r\n\r\nROUTE\t#2 :\t2\nRoute #3:\nCost 12.5\ntime: 3")).toEqual({
    routes: [[3, 1], [2], []],
  });
});

test.for([
  ["line 1: the file ends before the first route", "Cost 12"],
  ["line 2: expected a route", "Route #1: 1\nRoute #2"],
  ["line 1: a customer is 0", "Route #1: 0 1 0"],
])("a solution file is refused: %s", ([message, text]) => {
  expect(() => readRoutes(text)).toThrow(message);
});
