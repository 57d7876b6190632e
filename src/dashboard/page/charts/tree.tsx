import type { Descendant } from "../../answers.ts";
import { quality } from "../format.ts";
import { linkTo } from "../route.ts";

const NODE = { width: 116, height: 24 };
const CELL = { width: 138, height: 31 };

interface Placed extends Descendant {
  x: number;
  y: number;
}

/** A first child continues its parent's row, and each further child starts a new one. */
function layOut(programs: Descendant[]): Map<string, Placed> {
  const children = new Map<string | null, Descendant[]>();
  const ids = new Set<string | null>(programs.map(({ id }) => id));
  for (const program of programs) {
    // In the refinement phase, a parent may come from another island.
    const parent = ids.has(program.parent) ? program.parent : null;
    children.set(parent, [...(children.get(parent) ?? []), program]);
  }
  const placed = new Map<string, Placed>();
  let row = 0;
  function place(parent: string | null, depth: number): void {
    for (const [index, child] of (children.get(parent) ?? []).entries()) {
      if (index > 0) row++;
      placed.set(child.id, { ...child, x: depth * CELL.width, y: row * CELL.height });
      place(child.id, depth + 1);
    }
  }
  place(null, 0);
  return placed;
}

function edge(from: Placed, to: Placed): string {
  const [start, middle] = [from.x + NODE.width, NODE.height / 2];
  if (from.y === to.y) return `M${start} ${to.y + middle}H${to.x}`;
  return `M${start} ${from.y + middle}h4q6 0 6 6V${to.y + middle - 6}q0 6 6 6H${to.x}`;
}

function markOf({ quality: own }: Placed, parent: Placed | undefined): string {
  if (!own) return "failed";
  return parent?.quality && own.fitness > parent.quality.fitness ? "better" : "";
}

/** The programs of one plan, from its seed on the left. */
export function Tree({ programs, best }: { programs: Descendant[]; best: string | undefined }) {
  const placed = layOut(programs);
  const nodes = [...placed.values()];
  const width = Math.max(...nodes.map(({ x }) => x)) + NODE.width;
  const height = Math.max(...nodes.map(({ y }) => y)) + NODE.height;
  return (
    <div class="tree">
      <svg width={width} height={height} aria-label="Programs, each to the right of its parent">
        {nodes.map((node) => {
          const parent = placed.get(node.parent ?? "");
          return (
            <g key={node.id}>
              {parent && <path class="edge" d={edge(parent, node)} />}
              <a href={linkTo("program", { id: node.id })} class={node.id === best ? "top" : markOf(node, parent)}>
                <rect x={node.x} y={node.y} width={NODE.width} height={NODE.height} rx={6} />
                <text x={node.x + 7} y={node.y + 16} class="name">
                  {node.id}
                </text>
                <text x={node.x + NODE.width - 7} y={node.y + 16} text-anchor="end">
                  {node.quality ? quality(node.quality) : "failed"}
                </text>
              </a>
            </g>
          );
        })}
      </svg>
    </div>
  );
}
