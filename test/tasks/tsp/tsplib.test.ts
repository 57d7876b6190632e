import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { describe, expect, test } from "vitest";
import { UsageError } from "../../../src/errors.ts";
import { sharedPath } from "../../support/shared.ts";
import { dataOf, identity, lengthOf, tsp } from "./support.ts";

const read = (text: string) => tsp.readInstances(text)[0];

const SQUARE = `NAME: square
TYPE: TSP
DIMENSION: 4
EDGE_WEIGHT_TYPE: EUC_2D
NODE_COORD_SECTION
1 0 0
2 0 30
3 40 30
4 40 0
EOF
`;

const explicit = (format: string, weights: string) =>
  `TYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: ${format}\nEDGE_WEIGHT_SECTION\n${weights}\n`;

test("every published tour has its listed length", (context) => {
  const text = (file: string) => readFileSync(sharedPath(context, "benchmarks", file), "utf8");
  const index = parse<Record<string, string>>(text("index.csv"), { columns: true });
  const rows = index.filter((row) => row.task === "tsp");
  expect(rows.length).toBeGreaterThan(0);
  for (const { file, solution_file, solution_value, best_known } of rows) {
    const instance = read(text(file));
    if (solution_file) expect(lengthOf(instance, tsp.readSolution(text(solution_file))), file).toBe(+solution_value);
    else expect(lengthOf(instance, { tour: identity(dataOf(instance).n) }), file).toBeGreaterThan(+best_known);
  }
});

describe("a problem file", () => {
  test.for([
    ["EUC_2D", "0 0", "3 4.4", 5],
    ["CEIL_2D", "0 0", "3 4.4", 6],
    ["MAN_2D", "0 0", "3.3 -4.3", 8],
    ["MAX_2D", "0 0", "3 -4.5", 5],
    ["ATT", "0 0", "10 0", 4],
    ["EUC_3D", "0 0 0", "2 3 6", 7],
    ["MAN_3D", "0 0 0", "2 3 6", 11],
    ["MAX_3D", "0 0 0", "2 3 6", 6],
    // 50 minutes each side of the equator make 185.5 km.
    ["GEO", "-0.50 10", "0.50 10", 186],
  ] as const)("measures by %s", ([rule, one, other, expected]) => {
    const text = `DIMENSION: 2\nEDGE_WEIGHT_TYPE: ${rule}\nNODE_COORD_SECTION\n1 ${one}\n2 ${other}`;
    expect(lengthOf(read(text), { tour: [0, 1] })).toBe(2 * expected);
  });

  test.for([
    ["FULL_MATRIX", "9999 1 2 3\n1 9999 4 5\n2 4 9999 6\n3 5 6 9999"],
    ["UPPER_ROW", "1 2 3 4\n5 6"],
    ["LOWER_ROW", "1 2 4 3 5 6"],
    ["UPPER_DIAG_ROW", "0 1 2 3 0 4 5 0 6 0"],
    ["LOWER_DIAG_ROW", "0 1 0 2 4 0 3 5 6 0\nDISPLAY_DATA_SECTION\n1 0.5 0\n2 1 1\n3 2 2\n4 3 3"],
    ["UPPER_COL", "1 2 4 3 5 6"],
    ["LOWER_COL", "1 2 3 4 5 6"],
    ["UPPER_DIAG_COL", "0 1 0 2 4 0 3 5 6 0"],
    ["LOWER_DIAG_COL", "0 1 2 3 0 4 5 0 6 0"],
  ])("may give its weights as %s", ([format, weights]) => {
    expect(read(explicit(format, weights))["data/distances.csv"]).toBe(
      "id,to_0,to_1,to_2,to_3\n0,0,1,2,3\n1,1,0,4,5\n2,2,4,0,6\n3,3,5,6,0\n",
    );
  });

  test.for([
    ["CRLF", SQUARE.replaceAll("\n", "\r\n")],
    ["tabs and blank lines", SQUARE.replaceAll(" ", "\t").replaceAll("\n", " \n\n ")],
    ["lower case", SQUARE.toLowerCase()],
    ["spaces before colons", SQUARE.replaceAll(":", " :").replace("SECTION", "SECTION :")],
    ["a byte-order mark and no EOF", `\ufeff${SQUARE.replace("\nEOF\n", "")}`],
    ["remarks", SQUARE.replace("TYPE: TSP", "COMMENT: a: b\nCOMMENT: c\nTYPE: TSP (by someone)")],
    ["exponents and padded ids", SQUARE.replace("3 40 30", "0003 4.00000e+01 +.3E2")],
  ])("reads the same with %s", ([, text]) => {
    expect(read(text)).toEqual(read(SQUARE));
  });

  test.for([
    ["line 1: the file ends without DIMENSION", ""],
    ["line 1: expected a TSPLIB keyword", "0 0\n1 1"],
    ['line 2: the TYPE is "ATSP"', SQUARE.replace("TSP", "ATSP")],
    ['line 2: the TYPE is "CVRP"', SQUARE.replace("TSP", "CVRP")],
    ['line 3: the DIMENSION "4.5"', SQUARE.replace(": 4", ": 4.5")],
    ["line 3: 85900 nodes are more than the limit of 20000", SQUARE.replace(": 4", ": 85900")],
    ["line 4: DIMENSION was already given on line 3", SQUARE.replace(": 4", ": 4\nDIMENSION: 5")],
    ['line 4: the EDGE_WEIGHT_TYPE "XRAY1"', SQUARE.replace("EUC_2D", "XRAY1")],
    ['line 7: "30,5" is not a number', SQUARE.replace("0 30", "0 30,5")],
    ["line 7: a coordinate is beyond", SQUARE.replace("0 30", "0 1e999")],
    ["line 8: expected node 3 but found 2", SQUARE.replace("3 40", "2 40")],
    ["line 8: there are only 3 nodes", SQUARE.replace("4 40 0\nEOF\n", "")],
    ["line 9: there are more nodes than the DIMENSION of 3", SQUARE.replace(": 4", ": 3")],
    ['line 9: a node under EUC_2D is written "id x y"', SQUARE.replace(" 0\nEOF\n", "")],
    ["line 10: FIXED_EDGES_SECTION is not supported", SQUARE.replace("EOF", "FIXED_EDGES_SECTION\n1 2\n-1")],
    ["line 10: weights are listed although", SQUARE.replace("EOF", "EDGE_WEIGHT_SECTION\n1")],
    ["line 11: the file goes on after EOF", SQUARE + SQUARE],
    ['line 4: "FUNCTION" is not a matrix format', explicit("FUNCTION", "1")],
    ["line 5: a matrix of 2001 nodes", explicit("UPPER_ROW", "1").replace(": 4", ": 2001")],
    ["line 6: there are 5 weights, but UPPER_ROW with DIMENSION 4 takes 6", explicit("UPPER_ROW", "1 2 3 4 5")],
    ["line 7: the weight 5.5 is not a whole number", explicit("UPPER_ROW", "1 2 3\n4 5.5\n6")],
    ["line 7: the weight from node 2 to node 1 is 7", explicit("FULL_MATRIX", "0 1 2 3\n7 0 4 5\n2 4 0 6\n3 5 6 0")],
  ])("is refused: %s", ([message, text]) => {
    expect(() => read(text)).toThrow(UsageError);
    expect(() => read(text)).toThrow(message);
  });
});

describe("a tour file", () => {
  test.for(["TYPE : TOUR\nDIMENSION : 3\nTOUR_SECTION\n3\n1\n2\n-1\nEOF\n", "tour_section\r\n 3\t1 2 -1 -1"])(
    "is renumbered from 0: %j",
    (text) => {
      expect(tsp.readSolution(text)).toEqual({ tour: [2, 0, 1] });
    },
  );

  test.for([
    ['line 2: the TYPE is "TSP"', SQUARE],
    ["line 2: 0 is not a node", "TOUR_SECTION\n0 1 2"],
    ["line 3: a second tour begins", "TOUR_SECTION\n1 2 -1\n2 1 -1"],
    ["line 3: the tour has 2 nodes, but DIMENSION is 3", "DIMENSION: 3\nTOUR_SECTION\n1 2"],
  ])("is refused: %s", ([message, text]) => {
    expect(() => tsp.readSolution(text)).toThrow(message);
  });
});
