// Hands the whole model to HiGHS. The kit has built it from the tables, with implications as big-M rows.
import { runPlan } from "heurevo/kit";
import { type MipContext, problem, solvePart } from "heurevo/kit/mip";

async function run(context: MipContext): Promise<void> {
  const whole = { mip: context.data.mip, expand: (values: Float64Array) => values };
  await solvePart(context, whole, context.secondsLeft(), {});
}

await runPlan(problem, [{ component: { run }, share: 1 }]);
