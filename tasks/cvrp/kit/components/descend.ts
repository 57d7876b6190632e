import { descendRoutes } from "../search/descent.ts";
import { defineComponent, routesToImprove, submit } from "./shared.ts";

export const granularDescent = defineComponent({
  name: "granularDescent",
  kind: "descend",
  description: "Relocation, 2-opt, tail exchange and SWAP* between near customers, until none of them gains.",
  subgoal: "Reach a local optimum quickly.",
  parameters: {
    neighbours: {
      description: "Partners tried for each customer. More find rarer moves, and cost time.",
      min: 8,
      max: 40,
      default: 20,
      integer: true,
    },
  },
  run(context, { neighbours }) {
    const routes = routesToImprove(context);
    if (routes) submit(context, descendRoutes(context.data, routes, neighbours, context));
  },
});
