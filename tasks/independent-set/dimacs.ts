import type { InstanceFiles } from "../../src/method/evaluation.ts";
import { failAt, type Line, Lines, quote, wholeAt } from "../../src/problems/lines.ts";
import { MAX_EDGES, MAX_VERTICES } from "../max-cut/kit/graph.ts";
import { graphInstance } from "./tables.ts";

const COMMENT = /^(c|#|%)/i;
const HEAD = /^p\s+(edges?|col|clq)\s+\S+\s+\S+$/i;

/** A graph in the text format of the second DIMACS challenge. */
export function readDimacs(text: string): InstanceFiles {
  const lines = new Lines(text, COMMENT);
  const head = lines.take('the line "p edge VERTICES EDGES"');
  if (!HEAD.test(head.text)) {
    failAt(head.number, `${quote(head.text)} is no head of a DIMACS graph; begin with "p edge VERTICES EDGES"`);
  }
  const n = wholeAt(head, 2, "the number of vertices", 1, MAX_VERTICES);
  const m = wholeAt(head, 3, "the number of edges", 0, MAX_EDGES);
  const edges = new Map<number, number[]>();
  let listed = 0;
  for (const line of lines) {
    if (isUnitWeight(line, n)) continue;
    const [u, v] = edgeOn(line, n);
    edges.set(Math.min(u, v) * n + Math.max(u, v), [u, v]);
    listed++;
    if (edges.size > m) failAt(line.number, `the file goes on after its ${m} edges; check the counts at its head`);
  }
  // Many files list each edge in both directions, and their heads count either the lines or the edges.
  if (listed !== m && edges.size !== m) {
    // Some heads count each edge twice, which cannot be told from a file that was cut in half.
    const otherwise = 2 * listed === m ? `, and if it is, write ${listed} there` : "";
    failAt(
      lines.last,
      `the file ends after ${listed} edges, but its head promises ${m}; check that it is whole${otherwise}`,
    );
  }
  return graphInstance(n, [...edges.values()]);
}

/** A line `n VERTEX WEIGHT` is harmless only if the weight is 1. */
function isUnitWeight(line: Line, n: number): boolean {
  if (!/^[nv]$/i.test(line.words[0])) return false;
  wholeAt(line, 1, "the vertex", 1, n);
  if (line.words.length === 3 && Number(line.words[2]) === 1) return true;
  return failAt(line.number, "vertex weights are not supported; remove these lines to count every vertex as 1");
}

function edgeOn(line: Line, n: number): number[] {
  if (line.words[0].toLowerCase() !== "e" || line.words.length !== 3) {
    failAt(line.number, `${quote(line.text)} is not an edge; write "e" and two vertices`);
  }
  const u = wholeAt(line, 1, "the first vertex", 1, n);
  const v = wholeAt(line, 2, "the second vertex", 1, n);
  if (u === v) failAt(line.number, `vertex ${u} is joined to itself; remove the loop and lower the number of edges`);
  return [u - 1, v - 1];
}
