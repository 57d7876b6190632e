import type { Problem, StepContext } from "../../../src/kit/index.ts";
import { quickBound } from "./bounds.ts";
import { brokenArcs, overloads } from "./feasibility.ts";
import { makespanOf, type Project, readProject } from "./project.ts";

export interface RcpspData extends Project {
  /** No schedule is shorter. */
  bound: number;
}

/** A solution is each activity's start. */
export type RcpspContext = StepContext<RcpspData, Int32Array>;

export const problem: Problem<RcpspData, Int32Array> = {
  sense: "min",
  read(instance) {
    const project = readProject(instance);
    return { ...project, bound: quickBound(project) };
  },
  objective(data, start) {
    if (start.length !== data.n || start.some((time) => !Number.isInteger(time) || time < 0)) {
      throw new Error(`The offered schedule must have ${data.n} whole starts of 0 or more.`);
    }
    const [arc] = brokenArcs(data, start);
    if (arc) throw new Error(`The offered schedule starts activity ${arc[1]} before ${arc[0]} has finished.`);
    const [overload] = overloads(data, start);
    if (overload) throw new Error(`The offered schedule overloads resource ${overload.resource} at ${overload.time}.`);
    return makespanOf(data, start);
  },
  copy: (start) => new Int32Array(start),
  format: (start) => ({ start: Array.from(start) }),
};
