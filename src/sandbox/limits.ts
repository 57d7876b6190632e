import type { SandboxSettings } from "./settings.ts";

export const megabyte = 2 ** 20;

export type Limits = Pick<SandboxSettings, "maxMemory" | "maxProcesses" | "maxDisk" | "maxOutput">;

/** A line is held in memory whole, so its size is capped whatever `maxOutput` allows. */
export const maxLineMegabytes = 16;

/** Every report is verified, so their number bounds the work that a program can cause outside its budget. */
export const maxReports = 100_000;

/** How far a reported objective may lie from the verifier's, relative to the larger of 1 and its size. */
export const objectiveTolerance = 1e-6;

/** The seconds by which a program may outlive its budget in a search. */
export function graceOf(budget: number): number {
  return 0.5 + 0.02 * budget;
}
