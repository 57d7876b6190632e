import { codeImprover } from "./code-improver.ts";
import { coder } from "./coder.ts";
import { componentImprover } from "./component-improver.ts";
import { componentProposer } from "./component-proposer.ts";
import { debuggerRole } from "./debugger.ts";
import { interpreter } from "./interpreter.ts";
import { planImprover } from "./plan-improver.ts";
import { planner } from "./planner.ts";
import type { AnyRole } from "./role.ts";

/** The eight agents of the paper's appendix C.2. */
const byName = {
  "component-proposer": componentProposer,
  planner,
  coder,
  debugger: debuggerRole,
  "code-improver": codeImprover,
  "plan-improver": planImprover,
  "component-improver": componentImprover,
  interpreter,
};
export type BuiltInRoles = typeof byName;

export const builtInRoles: AnyRole[] = Object.values(byName);

export const roleNames: string[] = builtInRoles.map(({ name }) => name);
