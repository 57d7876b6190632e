import { LineWalk } from "../walk.ts";
import { defineComponent, randomChoices, repair } from "./shared.ts";

export const penaltyRepair = defineComponent({
  name: "penaltyRepair",
  kind: "construct",
  description:
    "Routes the operations at random, and moves them under rising penalties until every capacity and rule holds.",
  subgoal: "Get a feasible configuration quickly.",
  parameters: {},
  run(context) {
    const { data, random } = context;
    repair(context, new LineWalk(data, randomChoices(data, random), random));
  },
});

export const largestFirst = defineComponent({
  name: "largestFirst",
  kind: "construct",
  description:
    "Takes the operations from the highest stake down, gives each its best route and perhaps a token, and then " +
    "repairs what is still broken.",
  subgoal: "Place the operations that matter most before the small ones take up the room.",
  parameters: {
    passes: { description: "How often the operations are gone through.", min: 1, max: 6, default: 3, integer: true },
  },
  run(context, { passes }) {
    const { data, random } = context;
    const { operations, routes, ranked } = data;
    const walk = new LineWalk(data, randomChoices(data, random), random);
    const { assignment } = walk;
    for (let pass = 0; pass < passes; pass++) {
      for (const operation of ranked.toReversed()) {
        for (const route of operations[operation]) {
          assignment.change(operation, 2 * route, -1, -1, 0);
          if (routes[route].eligible) assignment.change(operation, 2 * route + 1, -1, -1, 0);
        }
        assignment.adaptPenalties();
      }
    }
    repair(context, walk);
  },
});
