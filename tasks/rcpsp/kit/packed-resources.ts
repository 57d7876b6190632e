import type { Project } from "./project.ts";

/**
 * Amounts of several resources side by side in 32-bit words, each below a guard bit. Subtracting a demand clears the
 * guard of just those resources that fall short, so one subtraction tests a whole word.
 */
export interface PackedResources {
  /** At least 1. */
  words: number;
  guards: Int32Array;
  /** With the guards set. */
  capacities: Int32Array;
  /** At `activity * words + word`. */
  demands: Int32Array;
}

export function packResources(project: Project): PackedResources {
  let words = 1;
  let used = 0;
  const fields = Array.from(project.capacities, (capacity) => {
    const width = 33 - Math.clz32(capacity);
    if (used + width > 32) [words, used] = [words + 1, 0];
    used += width;
    return { word: words - 1, shift: used - width, guard: 1 << (used - 1) };
  });

  const guards = new Int32Array(words);
  const capacities = new Int32Array(words);
  const demands = new Int32Array(project.n * words);
  for (const [resource, { word, shift, guard }] of fields.entries()) {
    guards[word] |= guard;
    capacities[word] |= guard | (project.capacities[resource] << shift);
    for (let activity = 0; activity < project.n; activity++) {
      demands[activity * words + word] |= project.demands[resource][activity] << shift;
    }
  }
  return { words, guards, capacities, demands };
}
