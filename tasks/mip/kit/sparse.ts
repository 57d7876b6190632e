/** A matrix by lines, which are its rows or its columns. The terms of a line run from its start to the next one's. */
export interface Sparse {
  starts: Int32Array;
  indices: Int32Array;
  values: Float64Array;
}

/** Sorts terms into `count` lines. */
export function compress(
  count: number,
  lines: ArrayLike<number>,
  indices: ArrayLike<number>,
  values: ArrayLike<number>,
): Sparse {
  const size = lines.length;
  const sorted = { starts: new Int32Array(count + 1), indices: new Int32Array(size), values: new Float64Array(size) };
  for (let term = 0; term < size; term++) sorted.starts[lines[term] + 1]++;
  for (let line = 0; line < count; line++) sorted.starts[line + 1] += sorted.starts[line];
  const next = sorted.starts.slice();
  for (let term = 0; term < size; term++) {
    const slot = next[lines[term]]++;
    sorted.indices[slot] = indices[term];
    sorted.values[slot] = values[term];
  }
  return sorted;
}

export function transpose({ starts, indices, values }: Sparse, count: number): Sparse {
  const lines = new Int32Array(indices.length);
  for (let line = 0; line + 1 < starts.length; line++) lines.fill(line, starts[line], starts[line + 1]);
  return compress(count, indices, lines, values);
}

export function dot({ starts, indices, values }: Sparse, line: number, vector: Float64Array): number {
  let sum = 0;
  for (let term = starts[line]; term < starts[line + 1]; term++) sum += values[term] * vector[indices[term]];
  return sum;
}

/** Views, not copies. */
export function termsOf({ starts, indices, values }: Sparse, line: number): [Int32Array, Float64Array] {
  return [indices.subarray(starts[line], starts[line + 1]), values.subarray(starts[line], starts[line + 1])];
}

export function indicesWhere(count: number, holds: (index: number) => boolean): number[] {
  const found: number[] = [];
  for (let index = 0; index < count; index++) if (holds(index)) found.push(index);
  return found;
}
