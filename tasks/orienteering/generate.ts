import { createRandom } from "../../src/kit/random.ts";
import type { InstanceFiles } from "../../src/method/evaluation.ts";
import type { Generator } from "../../src/problems/task.ts";
import { stored } from "../tsp/scatter.ts";
import { MAX_NODES } from "../tsp/tables.ts";
import { orienteeringInstance } from "./tables.ts";

const CENTRE = 0.5;

/** The paper's recipe (appendix B): scattered nodes whose prizes grow with their distance from a central depot. */
function generate(seed: number, { n }: { n: number }): InstanceFiles {
  const random = createRandom("orienteering", seed);
  const points = [[CENTRE, CENTRE]];
  const prizes = [0];
  while (points.length < n) {
    const point = [random.next(), random.next()];
    const [dx, dy] = point.map((coordinate) => coordinate - CENTRE);
    const remoteness = Math.sqrt(dx * dx + dy * dy) / Math.SQRT1_2;
    points.push(point.map(stored));
    prizes.push(Math.min(100, Math.max(1, Math.round(15 + 75 * remoteness + 8 * random.normal()))));
  }
  return orienteeringInstance({ rule: "SCALED_2D", rows: points }, prizes, Math.round(400 * Math.sqrt(n)));
}

export const generator: Generator<"n"> = {
  sizes: { n: { description: "nodes, the depot among them", default: 500, min: 1, max: MAX_NODES } },
  generate,
};
