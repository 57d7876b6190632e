import type { Instance } from "../../../src/kit/index.ts";

/** A parameter within its range. MIPLIB-NL writes some numbers as strings. */
export function parameter(
  { parameters }: Instance,
  name: string,
  min: number,
  max: number,
  kind: "number" | "whole number" = "number",
): number {
  const given = parameters[name];
  const value = typeof given === "string" && given.trim() !== "" ? Number(given) : given;
  const isInRange = typeof value === "number" && value >= min && value <= max;
  if (isInRange && (kind === "number" || Number.isInteger(value))) return value;
  throw new Error(`the parameter ${name} must be a ${kind} from ${min} to ${max}`);
}
