/** `Math.max` for 32-bit integers, without its branch, which on schedules is mispredicted half of the time. */
export function larger(one: number, other: number): number {
  const difference = (one - other) | 0;
  return (one - (difference & (difference >> 31))) | 0;
}
