import { expect } from "vitest";
import type { SearchEvent } from "../../src/method/events.ts";

/**
 * Replays a history against Algorithms C1 and C2, written out again with none of the product's code.
 * With `sequential`, every decision must be the paper's. Without, the rules for visits in flight apply.
 */
export function auditHistory(
  events: SearchEvent[],
  { islands = 5, programs = 200, plateau = 0.01, W = 3, sequential = true },
) {
  const state = Array.from({ length: islands }, () => ({
    R: 0,
    V: 1,
    H: 0,
    n: 0,
    generation: -1,
    incumbent: -Infinity,
  }));
  const generationOf = new Map<string, [number, number]>();
  const inFlight = new Map<string, { kind: string; island: number }>();
  const seen = {
    turns: 0,
    restarts: 0,
    worseRestarts: 0,
    failedReviews: 0,
    failedVisits: 0,
    lateChildren: 0,
    mostInFlight: 0,
  };
  const flying = (kind: string, island: number) =>
    [...inFlight.values()].filter((turn) => turn.kind === kind && turn.island === island).length;
  const near = (value: number) => expect.closeTo(value, 9);
  // The turns that must come next, as "kind island".
  let expected = [...state.map((_, k) => `seed ${k}`), ...state.flatMap((_, k) => Array(W).fill(`refine ${k}`))];

  for (const event of events) {
    if (event.type === "program.added")
      generationOf.set(event.program.id, [event.program.island, event.program.generation]);

    if (event.type === "round.started") {
      const visits = state.map(({ n }, k) => n + flying("refine", k));
      const total = visits.reduce((a, b) => a + b);
      const scores = state.map(({ R, V }, k) => R / V + 1.41 * Math.sqrt(Math.log(total) / visits[k]));
      expect(event.island).toBe(scores.indexOf(Math.max(...scores)));
      const hasPlateaued = state[event.island].H < plateau;
      if (sequential) expect([expected, event.action]).toEqual([[], hasPlateaued ? "review" : "refine"]);
      else if (event.action === "review") expect([hasPlateaued, flying("review", event.island)]).toEqual([true, 0]);
      expected = [`${event.action} ${event.island}`];
    }

    if (event.type === "turn.started") {
      if (sequential) expect([inFlight.size, `${event.kind} ${event.island}`]).toEqual([0, expected.shift()]);
      inFlight.set(event.turn, event);
      seen.turns++;
      seen.mostInFlight = Math.max(seen.mostInFlight, inFlight.size);
    }

    if (event.type === "island.seeded") {
      const island = state[event.island];
      expect([event.generation, inFlight.delete(event.program)]).toEqual([island.generation + 1, true]);
      if (event.generation > 0) {
        expected = Array(W).fill(`refine ${event.island}`);
        seen.restarts++;
        if (event.fitness < island.incumbent) seen.worseRestarts++;
      }
      Object.assign(island, { R: 0, V: 1, H: 0, generation: event.generation, incumbent: event.fitness });
    }

    if (event.type === "review.failed") {
      expect(inFlight.delete(event.turn)).toBe(true);
      expected = [`refine ${event.island}`];
      seen.failedReviews++;
    }

    if (event.type === "visit.finished") {
      const island = state[event.island];
      const [home, generation] = generationOf.get(event.parent) ?? [];
      expect([home, inFlight.delete(event.turn)]).toEqual([event.island, true]);
      if (sequential) expect(generation).toBe(island.generation);
      let [reward, delta] = [0, 0];
      if (generation === island.generation) {
        const gain = event.fitness === null ? 0 : Math.max(0, event.fitness - island.incumbent);
        reward = Math.min(1, gain / (Math.max(...state.map(({ incumbent }) => incumbent)) - island.incumbent + 1e-12));
        delta = gain / (Math.abs(island.incumbent) + 1e-12);
        Object.assign(island, { R: 0.9 * island.R + reward, V: 0.9 * island.V + 1, H: 0.9 * island.H + 0.1 * delta });
        island.incumbent = Math.max(island.incumbent, event.fitness ?? -Infinity);
      } else seen.lateChildren++;
      island.n++;
      expect(event).toMatchObject({
        reward: near(reward),
        delta: near(delta),
        R: near(island.R),
        V: near(island.V),
        H: near(island.H),
        n: island.n,
      });
      expect(event.program === null).toBe(event.fitness === null);
      if (event.program === null) seen.failedVisits++;
    }
  }
  expect([seen.turns, inFlight.size]).toEqual([programs, 0]);
  return { ...seen, generations: state.map(({ generation }) => generation) };
}

export function eventsOf<Type extends SearchEvent["type"]>(events: SearchEvent[], type: Type) {
  return events.filter((event): event is Extract<SearchEvent, { type: Type }> => event.type === type);
}
