import { mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import type { InstanceFiles } from "../../../src/method/evaluation.ts";
import { openInstance } from "../../../src/problems/instance.ts";
import { readModelFile } from "../../../src/problems/linear/read.ts";
import { scratchFolder } from "../../support/scratch.ts";

export function saved(content: string | Buffer, name = "model.txt", folder = scratchFolder()): string {
  const file = path.join(folder, name);
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, content);
  return file;
}

export function instanceOf(text: string | Buffer): Promise<InstanceFiles> {
  return readModelFile(saved(text));
}

/** A model a line at a time, with names in place of ids. */
export function spelt(files: InstanceFiles): string[] {
  const instance = openInstance(files);
  const [variables, rows, terms, indicators] = ["variables", "rows", "terms", "indicators"].map(
    (name) => instance.table(name).rows,
  );
  const nameOf = (id: string): string => variables[Number(id)][1];
  return [
    `${instance.parameters.sense} ${instance.parameters.objective_constant}`,
    ...variables.map(([, name, type, lower, upper, cost]) => `${name}: ${type} ${lower}..${upper} costs ${cost}`),
    ...rows.map(([id, name, lower, upper]) => {
      const condition = indicators.filter(([row]) => row === id).map(([, at, value]) => `${nameOf(at)}=${value} -> `);
      const sum = terms.filter(([row]) => row === id).map(([, at, coefficient]) => `${coefficient} ${nameOf(at)}`);
      return `${name}: ${condition}${sum.join(" + ")} in ${lower}..${upper}`;
    }),
  ].map((line) => line.replaceAll("Infinity", ""));
}

/** Its optimum is 34, at open = 1, make = 8 and batch = 4. */
export const WORKSHOP_MPS = `* A workshop
NAME workshop
OBJSENSE
    MAX
ROWS
 N profit
 L hours
 L closed
 E mix
COLUMNS
    M1 'MARKER' 'INTORG'
    open profit -5
    make profit 3 hours 1
    make closed 1 mix 1
    M2 'MARKER' 'INTEND'
    batch profit 2 hours 1
    batch mix -1
RHS
    rhs hours 12 profit -7
RANGES
    rng mix 4
BOUNDS
 UP bnd make 9
 LO bnd batch 2
 SC bnd batch 6
INDICATORS
 IF closed open 0
ENDATA
`;

export const WORKSHOP_LP = `\\ A workshop
Maximize
 profit: -5 open + 3 make + 2 batch + 7
Subject To
 hours: make + batch <= 12
 closed: open = 0 -> make <= 0
 mix: 0 <= make - batch <= 4
Bounds
 make <= 9
 2 <= batch <= 6
Binaries
 open
Generals
 make
Semi-Continuous
 batch
End
`;
