import { createRandom } from "../../../src/kit/index.ts";
import type { InstanceFiles } from "../../../src/method/evaluation.ts";
import { instanceOfLines } from "../imported.ts";

const PARAMS = "edge_id,axis,rhs_for_v_minus_u,rhs_for_u_minus_v,min_axis_distance_if_axis_chosen,distance_ub";
const PAIRS = "pair_id,i_id,j_id,row_gap_i_before_j,row_gap_j_before_i,col_gap_i_before_j,col_gap_j_before_i";

type Rows = Partial<Record<"entities" | "pairs" | "edges" | "spans", string[]>>;

export function drawing(
  parameters: object,
  { entities = [], pairs = [], edges = [], spans = [] }: Rows,
): InstanceFiles {
  return instanceOfLines(parameters, {
    entities: ["entity_id,label,row_min,row_max,col_min,col_max,anchor_row,anchor_col", ...entities],
    pairs: [PAIRS, ...pairs],
    edges: ["edge_id,u_id,v_id,weight,manhattan_lb", ...edges],
    edge_distance_params: [PARAMS, ...spans],
  });
}

/** Every column binds somewhere, and two edges join the same pair but favour different axes. */
export const quirky = drawing(
  { N: "3", center_weight: "2", center_sum_lb: "5" },
  {
    entities: ["7,Order,0,3,0,3,1,1", "3,Item,0,2.5,0,3,1,1.5", "5,Note,-1,1,1,2,0,1"],
    pairs: ["0,7,3,2,1,1,1.5", "1,5,7,1,1,1,1", "2,3,5,1,1,2,2"],
    edges: ["4,7,3,10,0", "2,3,7,1,0", "9,5,3,4,2.5"],
    spans: ["4,row,0,0,3,9", "4,COL,0,0,2,9", "2,row,0,0,0,9", "2,col,0,0,8,9", "9,col,0.5,-0.5,0,9", "9,row,0,0,0,2"],
  },
);

/** Boxes of up to 3 by 4 on a square page, joined in a random tree. */
export function randomBoxes(n: number, page: number, seed: number): InstanceFiles {
  const random = createRandom(seed);
  const sizes = Array.from({ length: n }, () => [1 + random.below(3), 2 + random.below(3)]);
  const ends = sizes.slice(1).map((_, index) => [index + 1, random.below(index + 1)]);
  const mean = (u: number, v: number, axis: number): number => (sizes[u][axis] + sizes[v][axis]) / 2;
  const pairs = sizes.flatMap(([height, width], i) =>
    sizes.slice(0, i).map((other, j) => [i * n + j, i, j, height, other[0], width, other[1]].join()),
  );
  return drawing(
    {},
    {
      entities: sizes.map((size, id) =>
        [id, `T${id}`, ...size.flatMap((side) => [0, page - side]), ...size.map((side) => (page - side) / 2)].join(),
      ),
      pairs,
      edges: ends.map(([u, v], id) => [id, u, v, 20, Math.min(mean(u, v, 0), mean(u, v, 1))].join()),
      spans: ends.flatMap(([u, v], id) =>
        ["row", "col"].map((name, axis) => {
          const offset = (sizes[u][axis] - sizes[v][axis]) / 2;
          return [id, name, offset, -offset, mean(u, v, axis), page + Math.abs(offset)].join();
        }),
      ),
    },
  );
}
