/** The library. What is exported here keeps working in every later release, so it is little. */
export type { CustomRole, RoleContext, RoleDefinition } from "./actors/custom/definition.ts";
export { defineRole, z } from "./api/authoring.ts";
export type { Summary } from "./api/results.ts";
export { type EvolveOptions, evolve, type ResumeOptions, type Run, resume } from "./api/run.ts";
export { Fault, UsageError } from "./errors.ts";
export type { SearchEvent } from "./method/events.ts";
export { defineTask, type TaskDefinition } from "./problems/define.ts";
