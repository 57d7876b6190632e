import { descend } from "../greedy.ts";
import { bestPit, defineComponent } from "./shared.ts";

export const coneDescent = defineComponent({
  name: "coneDescent",
  kind: "descend",
  description:
    "Adds projects with all that they require, and removes projects with all that depend on them, as long as that " +
    "gains value and fits.",
  subgoal: "Take the gains that need no exchange.",
  parameters: {
    size: { description: "The most projects in one move.", min: 10, max: 1000, default: 100, integer: true },
  },
  run(context, { size }) {
    const pit = bestPit(context);
    descend(pit, size, context);
    context.offer(pit.selected);
  },
});
