import type { Problem, StepContext } from "../../../src/kit/index.ts";
import { copyLayout, type Diagram, type Layout, readDiagram } from "./diagram.ts";
import { breaches, costOf } from "./rules.ts";

export type DrawingContext = StepContext<Diagram, Layout>;

export const problem: Problem<Diagram, Layout> = {
  sense: "min",
  read: readDiagram,
  objective(diagram, layout) {
    const [breach] = breaches(diagram, layout);
    if (breach) throw new Error(`The offered layout is infeasible. ${breach[0]} ${breach[1][0]}.`);
    return costOf(diagram, layout);
  },
  copy: copyLayout,
  format: ([rows, cols]) => ({ positions: Array.from(rows, (row, entity) => [row, cols[entity]]) }),
};
