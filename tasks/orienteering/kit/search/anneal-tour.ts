import { anneal, cooling } from "../../../../src/kit/index.ts";
import { Circuit } from "../circuit.ts";
import type { OrienteeringContext } from "../problem.ts";
import { patchMove } from "./patch-move.ts";
import { smallMoves } from "./small-moves.ts";
import { Toll } from "./toll.ts";

interface Run {
  seconds: number;
  /** Typical losses accepted, in mean prizes of the visited nodes. */
  startTemperature: number;
  endTemperature: number;
  /** The most nodes that one ruin takes. */
  patch: number;
  /** Small moves between ruins. */
  smallMoves: number;
}

/** A rough speed. It serves only to tell a short run from a long one. */
const MOVES_PER_SECOND = 5e6;
/** With fewer moves per node than this, a run could not repair what its full heat would do. */
const MOVES_TO_MELT = 10_000;
/** The toll's rate changes by this part in as many moves as there are nodes. */
const DRIFT = 0.003;
/** The rate doubles over this part of the limit, or over this many mean legs if that is less. */
const SPAN = { ofLimit: 0.15, inLegs: 50 };

export function movesPerNode(n: number, seconds: number): number {
  return (MOVES_PER_SECOND * seconds) / n;
}

/** Anneals a feasible tour under a toll on its length. Offers what it finds, and returns the best. */
export function annealTour(context: OrienteeringContext, start: number[], run: Run): number[] {
  const { data, random } = context;
  const { n, limit, totalPrize } = data;
  const circuit = new Circuit(data, start);
  const meanPrize = circuit.size > 1 ? (circuit.collected - data.prize[0] + 1) / (circuit.size - 1) : totalPrize / n;
  const meanLeg = (limit + 1) / circuit.size;
  const toll = new Toll(limit, meanPrize / meanLeg, Math.min(SPAN.ofLimit * (limit + 1), SPAN.inLegs * meanLeg));
  const small = smallMoves(data, circuit, toll, random);
  const large = patchMove(data, circuit, toll, random, run.patch);
  const drift = Math.min(DRIFT, (DRIFT * run.smallMoves) / n);

  const bestNext = circuit.next.slice();
  let most = circuit.collected;
  let untilRuin = 0;
  const step = (tolerance: number): number => {
    if (untilRuin-- > 0) small(tolerance);
    else {
      large(tolerance);
      toll.drift(circuit.length, drift);
      untilRuin = run.smallMoves;
    }
    return circuit.length <= limit && circuit.collected > most ? -circuit.collected : Infinity;
  };
  const remember = (): void => {
    most = circuit.collected;
    bestNext.set(circuit.next);
  };
  const remembered = (): number[] => circuit.tour(bestNext);

  const heat = run.startTemperature * Math.min(1, (movesPerNode(n, run.seconds) / MOVES_TO_MELT) ** 0.25);
  const temperature = cooling(meanPrize * heat, meanPrize * Math.min(heat, run.endTemperature));
  anneal(context, { step, remember, remembered }, { temperature, seconds: run.seconds, floor: -totalPrize });
  return remembered();
}
