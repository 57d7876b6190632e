import { hash32, mix32 } from "../kit/random.ts";

const HASHES = 64;
const SHINGLE = 3;

/**
 * A MinHash sketch of the code's runs of three tokens, one character a hash. It lets an island compare
 * a thousand programs without holding their text.
 */
export function sketchOf(code: string): string {
  const tokens = code.match(/\w+|[^\s\w]/g) ?? [];
  const minima = new Uint32Array(HASHES).fill(2 ** 32 - 1);
  for (let start = 0; start === 0 || start + SHINGLE <= tokens.length; start++) {
    const shingle = hash32(tokens.slice(start, start + SHINGLE).join(" "));
    for (let index = 0; index < HASHES; index++) {
      minima[index] = Math.min(minima[index], mix32(shingle + Math.imul(index, 0x9e3779b9)));
    }
  }
  return Array.from(minima, (minimum) => (minimum % 36).toString(36)).join("");
}

/** Estimates the Jaccard distance: 0 for the same code, near 1 for unrelated code. */
export function sketchDistance(first: string, second: string): number {
  let differing = 0;
  for (let index = 0; index < HASHES; index++) if (first.charCodeAt(index) !== second.charCodeAt(index)) differing++;
  return differing / HASHES;
}
