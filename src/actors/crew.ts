import type { Sandbox } from "../sandbox/index.ts";
import { type Agents, startAgents } from "./agent.ts";
import { startEvaluators } from "./evaluator.ts";
import type { Offer } from "./protocol.ts";
import type { Slots } from "./slots.ts";
import type { Stage } from "./stage.ts";

/** The stateless actors that one process lends to a run, be it the coordinator or a worker. */
export interface Crew {
  /** Tells the process from others on the bus. Letters, digits and hyphens. */
  name: string;
  speed: number | null;
  evaluators?: { slots: Slots; sandbox: Pick<Sandbox, "run"> };
  agents?: Agents;
}

export async function startCrew(stage: Stage, { name, speed, evaluators, agents }: Crew): Promise<Offer> {
  if (evaluators) startEvaluators(stage, { process: name, ...evaluators });
  if (agents) await startAgents(stage, name, agents);
  return {
    name,
    speed,
    slots: evaluators?.slots.count ?? 0,
    agents: [...(agents?.roles ?? []), ...(agents?.custom ?? []).map(({ outline }) => outline)].map(
      (role) => role.name,
    ),
    problem: null,
  };
}
