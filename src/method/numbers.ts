/** The paper's ε, which keeps denominators above zero. */
export const EPSILON = 1e-12;

export function clip01(value: number): number {
  return Math.min(1, Math.max(0, value));
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function mean(values: readonly number[]): number {
  return sum(values) / values.length;
}

/** The mean, or null if any value is missing: a mean over some instances compares with nothing. */
export function meanOfAll(values: readonly (number | null)[]): number | null {
  return values.every((value) => value !== null) ? mean(values) : null;
}

/** 0 to `count` − 1. */
export function range(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index);
}
