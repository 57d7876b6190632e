/** The Gset's graph files, as the generator rudy writes them, and the cuts that are published beside them. */
import type { InstanceFiles } from "../../src/method/evaluation.ts";
import { failAt, Lines, numberIn, quote, wholeAt } from "../../src/problems/lines.ts";
import { MAX_EDGES, MAX_VERTICES } from "./kit/graph.ts";
import { MAX_WEIGHT } from "./kit/problem.ts";
import { weightedInstance } from "./tables.ts";

const COMMENT = /^(#|%|c(\s|$))/i;

/** Repeated edges add up, and loops, which no cut crosses, are left out. */
export function readGset(text: string): InstanceFiles {
  const lines = new Lines(text, COMMENT);
  const head = lines.take("the numbers of vertices and edges");
  if (head.words.length !== 2) {
    failAt(head.number, `${quote(head.text)} is no head of a Gset file; begin with the numbers of vertices and edges`);
  }
  const n = wholeAt(head, 0, "the number of vertices", 1, MAX_VERTICES);
  const m = wholeAt(head, 1, "the number of edges", 0, MAX_EDGES);
  // A list without weights has none on any line, so that a line which was cut short is noticed.
  const weighted = lines.peek()?.words.length !== 2;
  const edges = new Map<number, number[]>();
  for (let count = 1; count <= m; count++) {
    const line = lines.take(`edge ${count} of ${m}`);
    if (line.words.length !== (weighted ? 3 : 2)) {
      const layout = weighted ? "two vertices and a weight" : "two vertices, as on the first edge's line";
      failAt(line.number, `${quote(line.text)} is not an edge; write ${layout}`);
    }
    const u = wholeAt(line, 0, "the first vertex", 1, n) - 1;
    const v = wholeAt(line, 1, "the second vertex", 1, n) - 1;
    const pair = Math.min(u, v) * n + Math.max(u, v);
    const weight = (weighted ? numberIn(line.words[2], line.number) : 1) + (edges.get(pair)?.[2] ?? 0);
    if (Math.abs(weight) > MAX_WEIGHT)
      failAt(line.number, `the weight ${weight} is beyond ±10⁹; scale the weights down`);
    if (u !== v) edges.set(pair, [u, v, weight]);
  }
  lines.endAfter(`its ${m} edges`);
  return weightedInstance(n, [...edges.values()]);
}

/** Each vertex's side in order, as −1 and 1 or as 0 and 1, with commas, spaces or line ends between. */
export function readCut(text: string): { side: number[] } {
  const side: number[] = [];
  let otherSide: number | undefined;
  for (const line of new Lines(text, COMMENT)) {
    for (const word of line.text.match(/[^\s,]+/g) ?? []) {
      const value = numberIn(word, line.number);
      if (value === 0 || value === -1) otherSide ??= value;
      if (value !== 1 && value !== otherSide) {
        failAt(line.number, `${quote(word)} is not a side; write -1 and 1 throughout, or 0 and 1`);
      }
      side.push(value === 1 ? 1 : 0);
    }
  }
  return side.length > 0 ? { side } : failAt(1, "the file holds no sides; write -1 or 1 for each vertex");
}
