/** The solvers that the field would reach for, on the same files. Each answers in the task's own solution shape. */
import type { InstanceFiles } from "../../src/method/evaluation.ts";
import { openInstance } from "../../src/problems/instance.ts";
import { readShop } from "../../tasks/job-shop/kit/shop.ts";
import { readProject } from "../../tasks/rcpsp/kit/project.ts";
import { type Rival, runRival } from "./rival.ts";

const PYVRP: Rival = { name: "pyvrp", version: "0.14.1", script: "run_pyvrp.py" };
const CP_SAT: Rival = { name: "ortools", version: "9.15.6755", script: "run_cp_sat.py" };

interface Specialist {
  name: string;
  /** Null if it found nothing. */
  solve(file: string, files: InstanceFiles, seconds: number): Promise<unknown>;
}

interface Project {
  durations: number[];
  precedences: number[][];
  resources: { capacity: number; demands: number[] }[];
}

async function schedule(project: Project, seconds: number): Promise<number[] | null> {
  return (await runRival<{ starts: number[] | null } | null>(CP_SAT, project, seconds))?.starts ?? null;
}

export const specialists: Record<string, Specialist | undefined> = {
  "cvrp-uniform": { name: "PyVRP", solve: (file, _, seconds) => runRival(PYVRP, { file }, seconds) },
  "job-shop": {
    name: "CP-SAT",
    async solve(_, files, seconds) {
      const { job, machine, duration, firstOfJob, onMachine } = readShop(openInstance(files));
      const project = {
        durations: [...duration],
        precedences: [...job.keys()].flatMap((later) => (job[later - 1] === job[later] ? [[later - 1, later]] : [])),
        resources: onMachine.map((_, index) => ({ capacity: 1, demands: [...machine].map((its) => +(its === index)) })),
      };
      const starts = await schedule(project, seconds);
      return starts && { start: [...firstOfJob.subarray(1)].map((end, index) => starts.slice(firstOfJob[index], end)) };
    },
  },
  rcpsp: {
    name: "CP-SAT",
    async solve(_, files, seconds) {
      const { durations, successors, capacities, demands } = readProject(openInstance(files));
      const project = {
        durations: [...durations],
        precedences: successors.flatMap((later, before) =>
          later.toSorted((a, b) => a - b).map((after) => [before, after]),
        ),
        resources: demands.map((column, index) => ({ capacity: capacities[index], demands: [...column] })),
      };
      const start = await schedule(project, seconds);
      return start && { start };
    },
  },
};
