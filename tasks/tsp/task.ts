import { readFileSync } from "node:fs";
import { UsageError } from "../../src/errors.ts";
import { Reference } from "../../src/method/evaluation.ts";
import { packagePath } from "../../src/paths.ts";
import type { Task } from "../../src/problems/task.ts";
import { generate } from "./generate.ts";
import * as components from "./kit/components/index.ts";
import { picture } from "./picture.ts";
import { readProblem } from "./tsplib/problem.ts";
import { readTour } from "./tsplib/tour.ts";
import { verifier } from "./verify.ts";

const file = (...parts: string[]) => packagePath("tasks", "tsp", ...parts);
const read = (name: string) => readFileSync(file(name), "utf8");

const names = Array.from({ length: 11 }, (_, seed) => `seed${seed}`);

function seedOf(name: string): number {
  if (!names.includes(name)) throw new UsageError(`tsp has no instance "${name}"; its names are seed0 to seed10.`);
  return names.indexOf(name);
}

const tsp: Task = {
  name: "tsp",
  summary: "Travelling salesman: the shortest round trip through 350 clustered nodes. Reads TSPLIB files.",
  sense: "min",
  positive: true,
  statement: read("statement.md"),
  model: read("model.md"),
  solutionFormat:
    '`{"tour": [node, …]}` lists each of the nodes 0 to n − 1 exactly once, as whole numbers in visiting order. ' +
    "It may start anywhere. The return to the first node is implied, so that node is not repeated at the end.",
  referenceProgram: file("programs", "reference.ts"),
  shippedProgram: file("programs", "shipped.ts"),
  splits: { train: names.slice(0, 5), validation: names.slice(5, 7), test: names.slice(7) },
  instance: (name) => generate(seedOf(name)),
  reference: (name) => Reference.parse(JSON.parse(read("references.json"))[name] ?? {}),
  verifier,
  readInstances: (text) => [readProblem(text)],
  readSolution: readTour,
  picture,
  kit: {
    module: "heurevo/kit/tsp",
    entry: file("kit", "index.ts"),
    guide: read("guide.md"),
    components: Object.values(components).map(({ run: _, ...facts }) => facts),
  },
};

export default [tsp];
