import type { Random } from "../../../../src/kit/index.ts";
import type { TspData } from "../problem.ts";
import { Paths } from "./paths.ts";

/** From `start`, always goes on to the nearest node not yet visited. */
export function nearestNeighbourTour(data: TspData, start: number): Int32Array {
  return chainPaths(data, new Paths(data.n), start);
}

/** Takes candidate edges in order of `key` wherever they fit, then chains the paths that result. */
export function greedyTour(
  data: TspData,
  neighbours: number,
  key: (from: number, to: number, distance: number) => number,
): Int32Array {
  const { width, nodes, distances } = data.candidates(neighbours);
  const owner = (slot: number) => Math.floor(slot / width);
  const paths = new Paths(data.n);
  const keys = distances.map((distance, slot) => key(owner(slot), nodes[slot], distance));
  for (const slot of sortedIndices(keys)) paths.join(owner(slot), nodes[slot]);
  return chainPaths(data, paths, paths.ends()[0]);
}

/** A greedy tour on lengths that are each stretched by a random part of up to `noise`. */
export function noisyGreedyTour(data: TspData, random: Random, neighbours: number, noise: number): Int32Array {
  return greedyTour(data, neighbours, (_from, _to, distance) => distance * (1 + noise * random.next()));
}

/** The nodes in the order of a Hilbert curve over the first two axes, turned by `angle`. */
export function hilbertTour([x, y]: Float64Array[], angle: number): Int32Array {
  const SIDE = 2 ** 15;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const turned = [x.map((_, node) => cos * x[node] - sin * y[node]), x.map((_, node) => sin * x[node] + cos * y[node])];
  const low = turned.map((axis) => axis.reduce((one, other) => Math.min(one, other)));
  const high = turned.map((axis) => axis.reduce((one, other) => Math.max(one, other)));
  const scale = (SIDE - 1) / (Math.max(high[0] - low[0], high[1] - low[1]) || 1);
  const cell = (axis: number, node: number) => Math.floor(scale * (turned[axis][node] - low[axis]));
  return sortedIndices(x.map((_, node) => hilbertIndex(SIDE, cell(0, node), cell(1, node))));
}

function hilbertIndex(side: number, column: number, row: number): number {
  let index = 0;
  for (let half = side >> 1, x = column, y = row; half > 0; half >>= 1) {
    const right = x & half ? 1 : 0;
    const up = y & half ? 1 : 0;
    index += half * half * ((3 * right) ^ up);
    if (up) continue;
    const mirrored = right ? side - 1 - x : x;
    x = right ? side - 1 - y : y;
    y = mirrored;
  }
  return index;
}

function sortedIndices(keys: Float64Array): Int32Array {
  return new Int32Array(keys.length).map((_, index) => index).sort((one, other) => keys[one] - keys[other]);
}

/** Walks the path that ends in `start`, jumps to the nearest end of another, and so on through all of them. */
function chainPaths({ n, distance, candidates }: TspData, paths: Paths, start: number): Int32Array {
  const { width, nodes } = candidates(8);
  const tour = new Int32Array(n);
  const isFree = new Uint8Array(n);
  const ends = paths.ends();
  for (const end of ends) isFree[end] = 1;

  const nearestFreeEnd = (from: number): number => {
    for (let slot = from * width; slot < (from + 1) * width; slot++) if (isFree[nodes[slot]]) return nodes[slot];
    let nearest = -1;
    for (let index = ends.length - 1, least = Infinity; index >= 0 && least > 0; index--) {
      const end = ends[index];
      if (!isFree[end]) {
        ends[index] = ends[ends.length - 1];
        ends.pop();
        continue;
      }
      const length = distance(from, end);
      if (length >= least) continue;
      nearest = end;
      least = length;
    }
    return nearest;
  };

  for (let visited = 0; visited < n; ) {
    const end = visited === 0 ? start : nearestFreeEnd(tour[visited - 1]);
    isFree[end] = isFree[paths.otherEnd(end)] = 0;
    for (const node of paths.walk(end)) tour[visited++] = node;
  }
  return tour;
}
