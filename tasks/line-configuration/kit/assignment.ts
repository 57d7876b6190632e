import { Ledger } from "./ledger.ts";
import type { Limit } from "./limits.ts";
import type { Configuration, LineData } from "./problem.ts";

/** A penalty rises by this factor while its limit is broken. All fall, by half as much, while none is. */
const PENALTY_GROWTH = 1.02;
/** How far a penalty may move from its first value. */
const PENALTY_RANGE = [0.02, 1e5] as const;

interface Guard {
  ledger: Ledger;
  limit: number;
  tolerance: number;
  firstPenalty: number;
}

/**
 * One whole choice for each operation. It may break hard limits, at a penalty that adapts so that a search stays near
 * the border of feasibility.
 */
export class Assignment {
  readonly choices: Int32Array;
  readonly #data: LineData;
  readonly #main: Ledger;
  /** Policies have many terms and seldom decide a move, so they are looked at last. */
  readonly #policies: Ledger;
  readonly #guards: Guard[];
  /** For each peak, the limit that sets it, or −1 if it is 0; and the same after the move being tried. */
  readonly #leaders: Int32Array;
  readonly #newLeaders: Int32Array;
  /** The objective without the peaks. */
  #sum = 0;
  #peakCost = 0;
  #penalty = 0;
  #policyPenalty = 0;
  #isFeasible = false;

  constructor(data: LineData, choices: Int32Array) {
    const { limits, firstPolicy, peaks, costs, typicalStake } = data;
    const [main, policies] = [limits.slice(0, firstPolicy), limits.slice(firstPolicy)];
    this.#data = data;
    this.#main = new Ledger(main, costs.length);
    this.#policies = new Ledger(policies, costs.length);
    this.#guards = [...guardsOf(this.#main, main, typicalStake), ...guardsOf(this.#policies, policies, typicalStake)];
    for (const { ledger, limit, firstPenalty } of this.#guards) ledger.charges[limit] = firstPenalty;
    this.#leaders = new Int32Array(peaks.length);
    this.#newLeaders = new Int32Array(peaks.length);
    this.choices = new Int32Array(choices.length);
    this.assign(choices);
  }

  /** The objective, or Infinity while a hard limit is broken. */
  get cost(): number {
    return this.#isFeasible ? this.#sum + this.#peakCost : Infinity;
  }

  assign(choices: Int32Array): void {
    const { limits, firstPolicy, costs, constant } = this.#data;
    this.choices.set(choices);
    this.#main.reset(choices);
    this.#policies.reset(choices);
    this.#sum = choices.reduce((sum, choice) => sum + costs[choice], constant);
    for (let limit = 0; limit < firstPolicy; limit++) {
      this.#sum += limits[limit].charge * Math.max(0, this.#main.excesses[limit]);
    }
    this.#peakCost = this.#findPeaks(this.#leaders);
    this.#settle();
  }

  /**
   * Gives one or two operations other choices, if that adds no more than `tolerance` to the objective and the
   * penalties. `second` is −1 if only one changes.
   */
  change(first: number, firstChoice: number, second: number, secondChoice: number, tolerance: number): boolean {
    const { choices } = this;
    const { costs } = this.#data;
    const main = this.#main;
    const policies = this.#policies;
    const isPair = second >= 0;
    const firstWas = choices[first];
    const secondWas = isPair ? choices[second] : -1;

    let change = costs[firstChoice] - costs[firstWas] + main.move(firstWas, firstChoice);
    if (isPair) change += costs[secondChoice] - costs[secondWas] + main.move(secondWas, secondChoice);
    // At best the policies' penalty vanishes, and no limit overtakes the one that leads its peak.
    if (change + this.#leadersCost() - this.#peakCost - this.#policyPenalty <= tolerance) {
      change += policies.move(firstWas, firstChoice);
      if (isPair) change += policies.move(secondWas, secondChoice);
      const isPromising = change + this.#leadersCost() - this.#peakCost <= tolerance;
      const peakCost = isPromising ? this.#findPeaks(this.#newLeaders) : Infinity;
      if (change + peakCost - this.#peakCost <= tolerance) {
        choices[first] = firstChoice;
        if (isPair) choices[second] = secondChoice;
        this.#leaders.set(this.#newLeaders);
        this.#peakCost = peakCost;
        this.#sum += change + this.#penalty;
        this.#settle();
        this.#sum -= this.#penalty;
        return true;
      }
      policies.undo(firstWas, firstChoice);
      if (isPair) policies.undo(secondWas, secondChoice);
    }
    main.undo(firstWas, firstChoice);
    if (isPair) main.undo(secondWas, secondChoice);
    return false;
  }

  adaptPenalties(): void {
    const relief = this.#isFeasible ? PENALTY_GROWTH ** -0.5 : 1;
    for (const { ledger, limit, tolerance, firstPenalty } of this.#guards) {
      const penalty = ledger.charges[limit] * (ledger.excesses[limit] > tolerance ? PENALTY_GROWTH : relief);
      ledger.charges[limit] = Math.min(
        Math.max(penalty, PENALTY_RANGE[0] * firstPenalty),
        PENALTY_RANGE[1] * firstPenalty,
      );
    }
    this.#settle();
  }

  /** Brings the penalties and the cost up to date. */
  #settle(): void {
    let isFeasible = true;
    let penalty = 0;
    let policyPenalty = 0;
    for (const { ledger, limit, tolerance } of this.#guards) {
      const excess = ledger.excesses[limit];
      if (excess <= 0) continue;
      if (excess > tolerance) isFeasible = false;
      penalty += ledger.charges[limit] * excess;
      if (ledger === this.#policies) policyPenalty += ledger.charges[limit] * excess;
    }
    this.#penalty = penalty;
    this.#policyPenalty = policyPenalty;
    this.#isFeasible = isFeasible;
  }

  #leadersCost(): number {
    const { peaks } = this.#data;
    let cost = 0;
    for (let peak = 0; peak < peaks.length; peak++) {
      const leader = this.#leaders[peak];
      if (leader >= 0) cost += peaks[peak].charge * Math.max(0, this.#main.excesses[leader]);
    }
    return cost;
  }

  /** Finds each peak's leader, and returns the peaks' cost. */
  #findPeaks(leaders: Int32Array): number {
    const { peaks } = this.#data;
    const { excesses } = this.#main;
    let cost = 0;
    for (let peak = 0; peak < peaks.length; peak++) {
      const { limits, charge } = peaks[peak];
      let leader = -1;
      let height = 0;
      for (let index = 0; index < limits.length; index++) {
        if (excesses[limits[index]] <= height) continue;
        leader = limits[index];
        height = excesses[leader];
      }
      leaders[peak] = leader;
      cost += charge * height;
    }
    return cost;
  }
}

function guardsOf(ledger: Ledger, limits: Limit[], typicalStake: number): Guard[] {
  return limits.flatMap(({ coefficients, tolerance }, limit) => {
    if (tolerance === undefined) return [];
    const typicalTerm = coefficients.reduce((sum, term) => sum + Math.abs(term), 0) / coefficients.length || 1;
    // The other half of the tolerance is for the drift of running sums.
    return { ledger, limit, tolerance: tolerance / 2, firstPenalty: typicalStake / typicalTerm };
  });
}

export function configurationOf({ costs }: LineData, choices: Int32Array): Configuration {
  const shares = new Float64Array(costs.length);
  for (const choice of choices) shares[choice] = 1;
  return shares;
}

/** The choice with the largest share of each operation. */
export function choicesOf({ operations }: LineData, shares: Configuration): Int32Array {
  return Int32Array.from(operations, (routes) =>
    routes
      .flatMap((route) => [2 * route, 2 * route + 1])
      .reduce((one, other) => (shares[other] > shares[one] ? other : one)),
  );
}
