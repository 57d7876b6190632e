import { anneal, type Walk } from "../annealing.ts";
import { Energy, QUICK } from "./energy.ts";
import { dot, type PackingContext } from "./geometry.ts";
import { reinsert, shake } from "./moves.ts";
import { polish } from "./newton.ts";
import type { Start } from "./starts.ts";

interface Hopping {
  starts: Start[];
  /** Hops without a gain after which a run is given up for a fresh start. */
  patience: number;
  /** The typical loss accepted, as a part of the cost. */
  temperature: number;
  softness: number;
  /** The share of hops that reinsert a piece. The others shake. */
  reinsertion: number;
  strength: number;
}

/** The softness at which arrangements are compared. */
const FIRM = 1e-3;
/** Estimates that differ by less, as a part of the cost, are taken to be of one arrangement. */
const ALIKE = 2e-6;

/** Basin hopping (Wales and Doye) over soft pieces. Only an arrangement that may be a new best is polished. */
export function hop(context: PackingContext, first: Float64Array, settings: Hopping): void {
  const { data: geometry, random } = context;
  const energy = new Energy(geometry);
  let record = dot(geometry.prices, first);
  let [current, polished, kept] = [first, first, first];
  let [cost, runBest, stalled] = [record, record, 0];
  const tried = new Set<number>();

  function propose(): Float64Array {
    if (stalled++ >= settings.patience) {
      [cost, runBest, stalled] = [Infinity, Infinity, 0];
      return random.pick(settings.starts)(geometry, random);
    }
    const x = current.slice();
    if (random.next() < settings.reinsertion) reinsert(geometry, x, random);
    else shake(geometry, x, settings.strength, random);
    return x;
  }

  const walk: Walk<Float64Array> = {
    step(tolerance) {
      const x = propose();
      const limit = cost + tolerance * Math.abs(record);
      // Some arrangements are stable only when hard, and others are reached only when soft.
      const softness = settings.softness * 10 ** (random.next() - 0.7);
      if (!(energy.relax(x, softness, QUICK, context) < limit)) return Infinity;
      const estimate = energy.relax(x, FIRM, QUICK, context);
      if (!(estimate < limit)) return Infinity;

      [current, cost] = [x, estimate];
      const grain = ALIKE * Math.abs(record);
      if (estimate < runBest - 10 * grain) [runBest, stalled] = [estimate, 0];
      const key = Math.round(Math.log(Math.abs(estimate)) / ALIKE);
      if (estimate > record + grain || tried.has(key)) return Infinity;
      tried.add(key);
      polished = polish(geometry, energy, x, context);
      const exact = dot(geometry.prices, polished);
      record = Math.min(record, exact);
      return exact;
    },
    remember() {
      kept = polished;
    },
    remembered: () => kept,
  };
  anneal(context, walk, { temperature: () => settings.temperature });
}
