import { z } from "zod";
import type { InstanceFiles } from "../../src/method/evaluation.ts";
import { openInstance } from "../../src/problems/instance.ts";

const SIDE = 1000;
const MARGIN = 15;
const Solution = z.object({ tour: z.array(z.int()) });

/** The tour over its nodes, seen from above, in colours that suit a light page and a dark one. */
export function picture(instance: InstanceFiles, solution: unknown): string {
  const nodes = openInstance(instance).table("nodes");
  const [xs, ys] = [nodes.numbers("x"), nodes.numbers("y")].map(fromZero);
  const scale = SIDE / (Math.max(largest(xs), largest(ys)) || 1);
  const [width, height] = [xs, ys].map((axis) => Math.ceil(scale * largest(axis)));
  const place = (node: number): string => `${Math.round(scale * xs[node])} ${Math.round(height - scale * ys[node])}`;
  const tour = Solution.parse(solution).tour.map(place);
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="${-MARGIN} ${-MARGIN} ${width + 2 * MARGIN} ${height + 2 * MARGIN}">
<path d="M${tour.join("L")}Z" fill="#4c82f0" fill-opacity=".12" stroke="#4c82f0" stroke-width="4" stroke-linejoin="round"/>
<path d="${tour.map((point) => `M${point}h0`).join("")}" stroke="#e8833a" stroke-width="9" stroke-linecap="round"/>
</svg>`;
}

function largest(values: Float64Array): number {
  return values.reduce((most, value) => Math.max(most, value));
}

function fromZero(values: Float64Array): Float64Array {
  const least = values.reduce((smallest, value) => Math.min(smallest, value));
  return values.map((value) => value - least);
}
