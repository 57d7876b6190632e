import { anneal, cooling, type Random, type Walk } from "../../../src/kit/index.ts";
import { Assignment, configurationOf } from "./assignment.ts";
import type { Configuration, LineContext, LineData } from "./problem.ts";

/** In typical stakes of an operation. */
const END_TEMPERATURE = 0.008;
/** The parts of all moves. The rest are exchanges. */
const SHIFTS = 0.1;
const TOKEN_MOVES = 0.01;
const EJECTIONS = 0.05;
/** How often the second operation of a move is one of the first's partners. */
const PARTNERED = 0.8;

interface Run {
  seconds: number;
  /** At the start, in typical stakes of an operation. */
  temperature: number;
}

/** Annealing over whole choices, by shifts, exchanges, ejections and moves of tokens. */
export class LineWalk implements Walk<Configuration> {
  readonly assignment: Assignment;
  /** The choices of the best state of the last run. */
  readonly best: Int32Array;
  readonly #data: LineData;
  readonly #random: Random;
  /** The route of an operation at a station, or −1. */
  readonly #routeAt: Int32Array;
  readonly #stationOf: Int32Array;
  readonly #isEligible: Uint8Array;
  /** The operation that moves next. */
  #turn = 0;

  constructor(data: LineData, choices: Int32Array, random: Random) {
    const { operations, routes, stations } = data;
    this.#data = data;
    this.#random = random;
    this.#routeAt = new Int32Array(operations.length * stations.length).fill(-1);
    for (const [route, { operation, station }] of routes.entries()) {
      this.#routeAt[operation * stations.length + station] = route;
    }
    this.#stationOf = Int32Array.from(routes, ({ station }) => station);
    this.#isEligible = Uint8Array.from(routes, ({ eligible }) => Number(eligible));
    this.assignment = new Assignment(data, choices);
    this.best = choices.slice();
  }

  /** Cools from wherever the assignment is, offers what it finds, and returns the cost of `best`. */
  cool(context: LineContext, { seconds, temperature }: Run): number {
    const heat = cooling(temperature * this.#data.typicalStake, END_TEMPERATURE * this.#data.typicalStake);
    return anneal(context, this, { temperature: heat, seconds });
  }

  step(tolerance: number): number {
    const { assignment } = this;
    const { ranked, partners } = this.#data;
    const random = this.#random;
    if (this.#turn-- <= 0) {
      assignment.adaptPenalties();
      this.#turn = ranked.length - 1;
    }

    const first = this.#turn;
    const kind = random.next();
    if (kind < SHIFTS) {
      const choice = this.#anyChoice(first);
      if (choice !== assignment.choices[first]) assignment.change(first, choice, -1, -1, tolerance);
    } else if (kind < SHIFTS + TOKEN_MOVES) this.#moveToken(first, tolerance);
    else {
      const near = partners[first];
      const isNear = near.length > 0 && random.next() < PARTNERED;
      const second = isNear ? near[random.below(near.length)] : random.below(ranked.length);
      this.#displace(first, second, kind > 1 - EJECTIONS, tolerance);
    }
    return assignment.cost;
  }

  remember(): void {
    this.best.set(this.assignment.choices);
  }

  remembered(): Configuration {
    return configurationOf(this.#data, this.best);
  }

  /** `first` takes the station of `second`, which goes to the station of `first` or, if it is ejected, to any. */
  #displace(first: number, second: number, isEjected: boolean, tolerance: number): void {
    const { stations } = this.#data;
    const { choices } = this.assignment;
    const from = this.#stationOf[choices[first] >> 1];
    const to = this.#stationOf[choices[second] >> 1];
    if (from === to) return;
    const firstRoute = this.#routeAt[first * stations.length + to];
    const secondRoute = this.#routeAt[second * stations.length + from];
    if (firstRoute < 0) return;
    const secondChoice = isEjected || secondRoute < 0 ? this.#anyChoice(second) : this.#choiceOn(secondRoute, second);
    this.assignment.change(first, this.#choiceOn(firstRoute, first), second, secondChoice, tolerance);
  }

  /** Gives the operation a token, on any route, from another operation or from the budget; or takes its own away. */
  #moveToken(operation: number, tolerance: number): void {
    const { assignment } = this;
    const { choices } = assignment;
    const random = this.#random;
    const route = random.next() < 0.5 ? choices[operation] >> 1 : random.pick(this.#data.operations[operation]);
    if (choices[operation] & 1) assignment.change(operation, 2 * route, -1, -1, tolerance);
    else if (this.#isEligible[route]) {
      // Tokens gather on the operations with the highest stakes.
      let giver = -1;
      let passed = random.below(this.#data.tokens);
      for (let rank = choices.length - 1; rank >= 0 && giver < 0; rank--) {
        if (choices[this.#data.ranked[rank]] & 1 && passed-- === 0) giver = this.#data.ranked[rank];
      }
      if (giver >= 0) assignment.change(operation, 2 * route + 1, giver, choices[giver] - 1, tolerance);
      else if (this.#data.tokens > 0) assignment.change(operation, 2 * route + 1, -1, -1, tolerance);
    }
  }

  #anyChoice(operation: number): number {
    const routes = this.#data.operations[operation];
    return this.#choiceOn(routes[this.#random.below(routes.length)], operation);
  }

  /** An operation takes its token along where it may. */
  #choiceOn(route: number, operation: number): number {
    return 2 * route + (this.#isEligible[route] & this.assignment.choices[operation]);
  }
}
