import { sum } from "../../../src/kit/sum.ts";
import { effectOf, type Grid } from "./grid.ts";

/** The type of a site that holds nothing. */
export const EMPTY = -1;

const NOTHING = { price: 0, strength: 0, radius: 0 };
const STEPS = [-1, 0, 1].flatMap((dx) => [-1, 0, 1].flatMap((dy) => (dx === 0 && dy === 0 ? [] : [[dx, dy]])));

/** Amounts for the cells that lie at these offsets from a site. */
interface Stencil {
  offsets: Int32Array;
  amounts: Int32Array;
}

/** A site's capacitor, or its lack of one, gives way to `type` at `shift` cells from it. */
export interface Move {
  type: number;
  shift: number;
  addedPrice: number;
  /** What targets lose, the most first, and what they gain. */
  losses: Stencil;
  gains: Stencil;
  /** The change for the target at an offset from the site, at index offset + `span`. */
  changes: Int32Array;
}

/** The grid inside a margin that no capacitor reaches across, so that a stencil is applied without tests at the edges. */
export class Board {
  readonly grid: Grid;
  readonly size: number;
  readonly stride: number;
  /** The greatest offset of a target that a move can change. */
  readonly span: number;
  /** Each site's cell on the board. */
  readonly cells: Int32Array;
  /** By type: its effects, their sum, and the price of a unit of that sum. */
  readonly effects: Stencil[];
  readonly totals: number[];
  readonly rates: number[];
  readonly leastPrice: number;
  /** The strongest type's effect at the end of its reach, which sets the scale of shortfalls. */
  readonly rim: number;
  /** No placement has a lower price than all requirements at the best rate. */
  readonly floor: number;
  /** The offsets of all targets that a move can change. */
  readonly surroundings: Int32Array;
  readonly #margin: number;
  readonly #moves: (Move[] | undefined)[];

  constructor(grid: Grid) {
    const { width, height, types, strongest, requirements } = grid;
    const margin = Math.floor(types[strongest].radius) + 1;
    const stride = width + 2 * margin;
    this.grid = grid;
    this.#margin = margin;
    this.stride = stride;
    this.size = stride * (height + 2 * margin);
    this.span = margin * stride + margin;
    this.cells = requirements.map((_, site) => this.span + Math.floor(site / width) * stride + (site % width));
    this.effects = types.map((_, type) => this.#move(EMPTY, type, 0, 0).gains);
    this.totals = this.effects.map(({ amounts }) => sum(amounts));
    this.rates = types.map(({ price }, type) => price / this.totals[type]);
    this.leastPrice = Math.min(...types.map(({ price }) => price));
    this.rim = types[strongest].strength / (1 + types[strongest].radius);
    this.floor = this.roundUp(Math.min(...this.rates) * sum(requirements));
    this.#moves = Array.from({ length: types.length + 1 }, () => undefined);
    const shifted = this.movesOf(strongest).flatMap(({ gains }) => [...gains.offsets]);
    this.surroundings = Int32Array.from(new Set([...this.effects[strongest].offsets, ...shifted]));
  }

  /** What may become of a site that holds this type: another type, nothing, or a step to one of the eight next sites. */
  movesOf(held: number): Move[] {
    this.#moves[held + 1] ??= [
      ...[EMPTY, ...this.grid.types.keys()].flatMap((type) => (type === held ? [] : this.#move(held, type, 0, 0))),
      ...(held === EMPTY ? [] : STEPS.map(([dx, dy]) => this.#move(held, held, dx, dy))),
    ];
    return this.#moves[held + 1] as Move[];
  }

  /** Raises a bound to a multiple of the prices' common divisor, allowing for its rounding errors. */
  roundUp(bound: number): number {
    const divisor = (one: number, other: number): number => (other === 0 ? one : divisor(other, one % other));
    const unit = this.grid.types.reduce((common, { price }) => divisor(price, common), 0);
    return unit * Math.ceil((bound / unit) * (1 - 1e-9));
  }

  #move(held: number, type: number, shiftX: number, shiftY: number): Move {
    const [before, after] = [held, type].map((index) => (index === EMPTY ? NOTHING : this.grid.types[index]));
    const changes = new Int32Array(2 * this.span + 1);
    const offsets: number[] = [];
    for (let dy = -this.#margin; dy <= this.#margin; dy++) {
      for (let dx = -this.#margin; dx <= this.#margin; dx++) {
        const offset = dy * this.stride + dx;
        changes[offset + this.span] = effectOf(after, dx - shiftX, dy - shiftY) - effectOf(before, dx, dy);
        offsets.push(offset);
      }
    }
    const stencil = (sign: number): Stencil => {
      const amount = (offset: number): number => sign * changes[offset + this.span];
      const chosen = offsets.filter((offset) => amount(offset) > 0).sort((one, other) => amount(other) - amount(one));
      return { offsets: new Int32Array(chosen), amounts: new Int32Array(chosen.map(amount)) };
    };
    const shift = shiftY * this.stride + shiftX;
    return { type, shift, addedPrice: after.price - before.price, losses: stencil(-1), gains: stencil(1), changes };
  }
}
