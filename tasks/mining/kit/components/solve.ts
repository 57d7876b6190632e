import { Mip, type Neighbourhood, type Random, searchNeighbourhoods } from "../../../../src/kit/index.ts";
import { neighbours } from "../mine.ts";
import type { Pit } from "../pit.ts";
import type { MiningContext } from "../problem.ts";
import { bestPit, defineComponent } from "./shared.ts";

export const coreMip = defineComponent({
  name: "coreMip",
  kind: "solver",
  description:
    "Large-neighbourhood search: frees a core of small cones on both sides of the pit's surface, and has the solver " +
    "choose among them within the capacities. The core grows while it is solved quickly.",
  subgoal: "Make the exchanges that use the last of every resource.",
  parameters: {
    size: { description: "How many projects are free at first.", min: 40, max: 400, default: 120, integer: true },
    seconds: { description: "The solver's time for one core.", min: 0.2, max: 3, default: 0.6, integer: false },
  },
  async run(context, { size, seconds }) {
    const { data, random } = context;
    const pit = bestPit(context);
    await searchNeighbourhoods(context, {
      size,
      range: [Math.min(20, data.n), data.n],
      seconds,
      open: (count) => coreModel(context, pit, chooseCore(pit, count, random)),
    });
  },
});

const CONE_LIMIT = 12;

interface Cone {
  projects: Int32Array;
  value: number;
}

/** Whole cones, so that every free project can really change. Those that lose least at the going price come first. */
function chooseCore(pit: Pit, count: number, random: Random): number[] {
  const { n } = pit.mine;
  if (count >= n) return [...pit.selected.keys()];
  const cones: Cone[] = [];
  for (let apex = 0; apex < n; apex++) {
    if (pit.blockers[apex] >= CONE_LIMIT || !pit.gather(apex, CONE_LIMIT)) continue;
    cones.push({ projects: pit.cone.slice(0, pit.coneSize), value: pit.coneValue });
  }
  const signedSize = ({ projects }: Cone): number => (pit.selected[projects[0]] ? -projects.length : projects.length);
  // The going price of a place in the pit is about what the best cones that were left out would pay.
  const bids = cones.filter((cone) => signedSize(cone) > 0).map((cone) => cone.value / signedSize(cone));
  const price = Math.max(0, bids.sort((a, b) => b - a)[Math.floor(bids.length / 20)] ?? 0);
  const ranked = cones
    .map((cone) => ({ ...cone, loss: Math.abs(price * signedSize(cone) - cone.value) * random.next() }))
    .sort((one, other) => one.loss - other.loss);

  const core = new Set<number>();
  for (const { projects } of ranked) if (core.size < count) for (const project of projects) core.add(project);
  return [...core];
}

function coreModel(context: MiningContext, pit: Pit, core: number[]): Neighbourhood {
  const { n, resources, values, costs, capacity, requires } = pit.mine;
  const before = { selected: pit.selected.slice(), value: pit.value };
  const mip = new Mip("max");
  const variables = new Map(core.map((project) => [project, mip.binary(values[project])]));
  for (const [project, variable] of variables) {
    for (const required of neighbours(requires, project)) {
      const other = variables.get(required);
      if (other !== undefined) mip.row(-Infinity, 0, [variable, other], [1, -1]);
    }
  }
  const start = core.map((project) => pit.selected[project]);
  for (let resource = 0; resource < resources; resource++) {
    const amounts = core.map((project) => costs[project * resources + resource]);
    const freed = amounts.reduce((total, amount, index) => total + amount * start[index], 0);
    mip.row(-Infinity, capacity - pit.loads[resource] + freed, [...variables.values()], amounts);
  }
  return {
    mip,
    start,
    whole: core.length === n,
    apply(solved) {
      const selected = before.selected.slice();
      for (const [project, variable] of variables) selected[project] = Math.round(solved[variable]);
      pit.assign(selected);
      // Rounding the solver's values can tip a load over the capacity.
      if (pit.fits() && pit.value >= before.value) context.offer(pit.selected);
      else pit.assign(before.selected);
    },
  };
}
