import type { InstanceFiles, Reference, Sense } from "../../method/evaluation.ts";
import { openInstance } from "../instance.ts";
import type { Family, Traits } from "../task.ts";

/** What the solver finds out about a model in a short time. */
export interface Survey {
  /** `open` means that neither an optimum nor the lack of one was proven. */
  status: "optimal" | "open" | "infeasible" | "unbounded";
  reference: Reference;
}

/** What `tasks/mip/task.ts` exports. */
export interface LinearFamily extends Family {
  traits: Traits;
  survey(files: InstanceFiles, seconds: number): Promise<Survey>;
  /** The model's structure and the patterns of its names, in Markdown. */
  describe(files: InstanceFiles): string;
}

export function senseOf(files: InstanceFiles): Sense {
  return openInstance(files).parameters.sense === "max" ? "max" : "min";
}

export const SENSE_VERBS: Record<Sense, string> = { min: "minimizes", max: "maximizes" };
