import { z } from "zod";
import { sum } from "../../src/kit/sum.ts";
import { verifierOf, violation } from "../../src/problems/verifying.ts";
import { type Mine, neighbours, readMine } from "./kit/mine.ts";

export const Solution = z.object({ selected: z.array(z.int()) });

/** The projects that these ids name, in the order of their table. */
export function projectsNamed({ ids }: Mine, selected: number[]): number[] {
  const named = new Set(selected);
  return [...ids.keys()].filter((project) => named.has(ids[project]));
}

export const verifier = verifierOf({
  problem: "mining",
  read: readMine,
  solution: Solution,
  shape: '{"selected": [project id, …]}',
  violations(mine, { selected }) {
    const { ids, resources, costs, capacity, tolerance, requires } = mine;
    const projects = projectsNamed(mine, selected);
    const known = new Set(projects.map((project) => ids[project]));
    const repeated = selected.toSorted((a, b) => a - b).filter((id, index, sorted) => id === sorted[index - 1]);
    const lacking = projects.flatMap((project) => {
      const required = neighbours(requires, project).find((other) => !known.has(ids[other]));
      return required === undefined ? [] : [`${ids[project]} lacks ${ids[required]}`];
    });
    const overloads = Array.from({ length: resources }, (_, resource) => {
      const load = sum(projects.map((project) => costs[project * resources + resource]));
      return load > capacity + tolerance ? [`resource ${resource + 1} has ${load}`] : [];
    });
    return [
      ...violation(
        "Every id is that of a project, but the selection has",
        selected.filter((id) => !known.has(id)),
      ),
      ...violation("A project is selected only once, but the selection repeats", [...new Set(repeated)]),
      ...violation("A selected project needs all that it requires, but", lacking),
      ...violation(`No resource may have a load above ${capacity}, but`, overloads.flat()),
    ];
  },
  objective: (mine, { selected }) => sum(projectsNamed(mine, selected).map((project) => mine.values[project])),
});
