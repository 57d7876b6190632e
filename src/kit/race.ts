import { type Countdown, countdown } from "./clock.ts";

export interface Entrant<State> {
  state: State;
  /** Lower is better. */
  cost: number;
}

interface Race<State> {
  /** The shortest run that tells a good entrant from a poor one. It sets the size of the field. */
  briefRun: number;
  /** The part of the field that goes on to the next heat. */
  survival: number;
  /** An entrant that is there from the start. */
  favourite: Entrant<State> | undefined;
  /** Searches from a state, or without one from a new start. */
  run(state: State | undefined, clock: Countdown): Entrant<State>;
}

/** The field is kept in memory. */
const MAX_ENTRANTS = 200;

/** Successive halving (Karnin, Koren and Somekh). Each heat has half of the time that is left, and the last has all. */
export function race<State>(clock: Countdown, { briefRun, survival, favourite, run }: Race<State>): void {
  const count = Math.min(MAX_ENTRANTS, Math.max(2, Math.floor(clock.secondsLeft() / 2 / briefRun)));
  let field = Array.from({ length: count }, (_, lane) => (lane === 0 ? favourite : undefined));
  while (field.length > 0) {
    const isFinal = field.length === 1;
    const heat = countdown(clock.secondsLeft() / (isFinal ? 1 : 2));
    const results: Entrant<State>[] = [];
    for (const [lane, entrant] of field.entries()) {
      if (heat.secondsLeft() <= 0) break;
      const result = run(entrant?.state, countdown(heat.secondsLeft() / (field.length - lane)));
      results.push(entrant && entrant.cost < result.cost ? entrant : result);
    }
    // Two infinite costs differ by NaN.
    results.sort((one, other) => one.cost - other.cost || 0);
    field = isFinal ? [] : results.slice(0, Math.ceil(survival * field.length));
  }
}
