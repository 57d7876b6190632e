import { prepareSolver, solverFits } from "../../../../src/kit/highs.ts";
import { recombine } from "../partition.ts";
import { defineComponent, routesToImprove } from "./shared.ts";

export const setPartitioning = defineComponent({
  name: "setPartitioning",
  kind: "solver",
  description:
    "HiGHS picks the cheapest set of routes that serves every customer once, from all that earlier steps met. Large " +
    "instances are taken a region at a time. It needs a search before it.",
  subgoal: "Combine routes that were never in one solution.",
  parameters: {
    routes: {
      description: "The most routes to choose from. Those of the best solutions come first.",
      min: 2000,
      max: 15_000,
      default: 8000,
      integer: true,
    },
  },
  async run(context, parameters) {
    if (!routesToImprove(context)) return;
    await prepareSolver(context);
    for (let routes = context.best(); routes && solverFits(context); routes = context.best()) {
      if ((await recombine(context, routes, parameters.routes)) === "whole") return;
    }
  },
});
