import { noisySavingsRoutes, savingsRoutes, sweepRoutes } from "../constructions.ts";
import type { Routes } from "../instance.ts";
import type { CvrpContext } from "../problem.ts";
import { defineComponent, submit } from "./shared.ts";

/** Builds one solution in any case, and up to `count` while the time left is enough for another. */
function buildSeveral(context: CvrpContext, count: number, build: (attempt: number) => Routes): void {
  for (let attempt = 0; attempt < count; attempt++) {
    const before = context.secondsLeft();
    submit(context, build(attempt));
    if (2 * context.secondsLeft() <= before) return;
  }
}

export const savings = defineComponent({
  name: "savings",
  kind: "construct",
  description:
    "Clarke and Wright's savings: joins routes end to end, the greatest saving first, then meets a fixed fleet.",
  subgoal: "Get good routes at once.",
  parameters: {
    attempts: {
      description: "Solutions to build. Those after the first weigh the joining edge at random.",
      min: 1,
      max: 10,
      default: 2,
      integer: true,
    },
  },
  run(context, { attempts }) {
    const { data, random } = context;
    buildSeveral(context, attempts, (attempt) =>
      attempt === 0 ? savingsRoutes(data, 1) : noisySavingsRoutes(data, random),
    );
  },
});

export const sweep = defineComponent({
  name: "sweep",
  kind: "construct",
  description: "Fills one vehicle after another with the customers that a ray turning round the depot meets.",
  subgoal: "Get full routes that do not overlap.",
  parameters: {
    attempts: { description: "Starting angles to try.", min: 1, max: 20, default: 4, integer: true },
  },
  run(context, { attempts }) {
    buildSeveral(context, attempts, (attempt) => sweepRoutes(context.data, attempt / attempts));
  },
});
