import { z } from "zod";
import { verifierOf, violation } from "../../src/problems/verifying.ts";
import { brokenArcs, overloads } from "./kit/feasibility.ts";
import { makespanOf, readProject } from "./kit/project.ts";

/** Far later, adding a duration would no longer be exact. */
const LATEST_START = 1e15;

export const Solution = z.object({ start: z.array(z.int().max(LATEST_START)) });

export const verifier = verifierOf({
  problem: "rcpsp",
  read: readProject,
  solution: Solution,
  shape: '{"start": [time, …]}',
  violations(project, { start }) {
    const { n, capacities } = project;
    if (start.length !== n) return [`Each of the ${n} activities has one start, but the list has ${start.length}.`];
    const negative = [...start.keys()].filter((activity) => start[activity] < 0);
    const early = brokenArcs(project, start).map(([before, after]) => `${after} starts before ${before} finishes`);
    const excess = overloads(project, start).map(
      ({ resource, time, use }) => `resource ${resource} needs ${use} of ${capacities[resource]} at time ${time}`,
    );
    return [
      ...violation("No activity starts before time 0, but the start is negative for", negative),
      ...violation("Every precedence holds, but activity", early),
      ...violation("No resource is used beyond its capacity, but", excess),
    ];
  },
  objective: (project, { start }) => makespanOf(project, start),
});
