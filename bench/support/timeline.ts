import { RunReader } from "../../src/api/reader.ts";
import { CALL_SECONDS } from "./scripted-model.ts";
import type { Span } from "./spans.ts";
import { BUDGET_SECONDS } from "./workload.ts";

export interface Timeline {
  /** Between warm-up and wind-down. Neither end depends on how busy the slots are. */
  window: Span;
  /** Each program's process, from its start to its exit. Setting up, verifying and journalling are not in it. */
  runs: (Span & { screening: boolean })[];
  rejections: number;
}

/** What the trace of a finished run says about its slots. */
export async function readTimeline(folder: string): Promise<Timeline> {
  const { messages } = await (await RunReader.open(folder)).messages();
  const all = (type: string) => messages.filter((message) => message.type === type);
  const secondsOf = ({ time }: { time: string }) => Date.parse(time) / 1000;

  const budgets = new Map(all("evaluate").map(({ id, facts }) => [id, Number(facts.budget)]));
  const runs = all("evaluate.reply").map((reply) => {
    const budget = budgets.get(reply.causedBy ?? "");
    if (budget === undefined) throw new Error(`The trace lacks the job that ${reply.id} answers.`);
    const end = secondsOf(reply);
    return { start: end - Number(reply.facts.seconds), end, screening: budget < BUDGET_SECONDS };
  });

  // The first round starts once every island has its seed, and has a program to run one model call later.
  const start = Math.min(...all("round.started").map(secondsOf)) + CALL_SECONDS;
  const end = Math.max(...all("turn.started").map(secondsOf));
  if (!(start < end)) throw new Error("The run was over before it had warmed up; give it more programs.");
  return { window: { start, end }, runs, rejections: all("candidate.rejected").length };
}
