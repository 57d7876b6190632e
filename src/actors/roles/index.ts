import { codeImprover } from "./code-improver.ts";
import { coder } from "./coder.ts";
import { componentImprover } from "./component-improver.ts";
import { componentProposer } from "./component-proposer.ts";
import { debuggerRole } from "./debugger.ts";
import { interpreter } from "./interpreter.ts";
import { planImprover } from "./plan-improver.ts";
import { planner } from "./planner.ts";
import { rewriter } from "./rewriter.ts";
import type { AnyRole } from "./role.ts";
import { tactician } from "./tactician.ts";

/** The eight agents of the paper's appendix C.2, and the two of the refinement phase. */
const byName = {
  "component-proposer": componentProposer,
  planner,
  coder,
  debugger: debuggerRole,
  "code-improver": codeImprover,
  "plan-improver": planImprover,
  "component-improver": componentImprover,
  interpreter,
  rewriter,
  tactician,
};
export type BuiltInRoles = typeof byName;

export const builtInRoles: AnyRole[] = Object.values(byName);

export const roleNames: string[] = builtInRoles.map(({ name }) => name);

/** The built-in roles that a run with these settings needs answered. */
export function rolesFor({ programs, refine }: { programs: number; refine: number }): string[] {
  const isNeeded = (name: string): boolean =>
    name === debuggerRole.name || ([rewriter.name, tactician.name].includes(name) ? refine : programs) > 0;
  return roleNames.filter(isNeeded);
}
