/** The programs of the throughput benchmarks. They sleep, so that a small machine can offer many slots. */
import { loadTask } from "../../src/problems/registry.ts";

export const task = await loadTask("tsp");
export const instances = task.splits.train;
export const BUDGET_SECONDS = 2;

/**
 * When a program crashes: as it starts, as its time limit ends however short that is, or only after a whole budget,
 * which no trial run can catch.
 */
export const MOMENTS = ["start", "limit", "budget"] as const;
export type Moment = (typeof MOMENTS)[number];

export interface Fault {
  variant: number;
  moment: Moment;
  instance: string;
}

export interface Workload {
  /** Whether the model and the programs take their time, or answer at once. */
  sleeps: boolean;
  faults: Fault[];
  /** After writing this many programs the model falls silent, so that what is under way drains. */
  programs: number;
}

/** Every third variant fails, and each moment is paired with each instance once. */
const faults = Array.from({ length: MOMENTS.length * instances.length }, (_, index) => ({
  variant: 3 * index + 2,
  moment: MOMENTS[index % MOMENTS.length],
  instance: instances[index % instances.length],
}));

export const workloads = {
  sound: { sleeps: true, faults: [], programs: Infinity },
  failing: { sleeps: true, faults, programs: 3 * faults.length },
  instant: { sleeps: false, faults: [], programs: Infinity },
} satisfies Record<string, Workload>;

/** A program is not told its instance's name, so it knows the instance by its first node. */
const firstNodeOf = (instance: string) => task.instance(instance)["data/nodes.csv"].split("\n")[1];

/** Python with built-in modules only: it starts faster than Node, and needs no compiler for each new variant. */
export function programOf({ sleeps, faults }: Workload, variant: number): string {
  const table = faults.map((fault) => `(${fault.variant}, "${firstNodeOf(fault.instance)}"): "${fault.moment}"`);
  return `import sys
import time

# EVOLVE-BLOCK-START
VARIANT = ${variant}
# EVOLVE-BLOCK-END
FAULTS = {${table.join(", ")}}

limit = float(sys.argv[sys.argv.index("--time-limit") + 1])
full = limit >= ${BUDGET_SECONDS}
with open("/proc/self/comm", "w") as name:
    name.write(f"{'full' if full else 'trial'}:{VARIANT}")
with open(sys.argv[1] + "/data/nodes.csv") as table:
    nodes = table.read().splitlines()[1:]

fault = FAULTS.get((VARIANT, nodes[0]))
if fault == "start":
    raise RuntimeError("scripted failure")
tour = list(range(len(nodes)))
print('{"step":1,"solution":{"tour":%s}}' % tour, flush=True)
time.sleep(${sleeps ? "limit" : 0})
if fault == "limit" or (fault == "budget" and full):
    raise RuntimeError("scripted failure")
tour.sort(key=lambda node: node * (VARIANT + 2) % 1009)
print('{"step":2,"solution":{"tour":%s}}' % tour, flush=True)
`;
}
