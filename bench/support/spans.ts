/** A stretch of time, in seconds since the epoch. */
export interface Span {
  start: number;
  end: number;
}

export const now = (): number => Date.now() / 1000;

export const lengthOf = ({ start, end }: Span): number => end - start;

export const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

export function overlap(a: Span, b: Span): number {
  return Math.max(0, Math.min(a.end, b.end) - Math.max(a.start, b.start));
}

/** The share of a window's slot time that these runs take. */
export function busyShare(runs: Span[], window: Span, slots: number): number {
  return sum(runs.map((run) => overlap(run, window))) / (slots * lengthOf(window));
}

/** A run counts by the part of it that lies in the window, so that slots in lockstep do not make the rate jump. */
export function runsAnHour(runs: Span[], window: Span): number {
  const inside = runs.filter((run) => overlap(run, window) > 0);
  return (3600 * sum(inside.map((run) => overlap(run, window) / lengthOf(run)))) / lengthOf(window);
}
