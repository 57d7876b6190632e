/** The placement model, for the whole diagram or for what may change in a layout. */
import { Mip } from "../../../src/kit/index.ts";
import { type Diagram, type Edge, edgesAt, type Layout } from "./diagram.ts";
import { distance, slack } from "./rules.ts";

/** One way to keep two entities apart. */
interface Separation {
  axis: number;
  first: number;
  second: number;
}

interface Part {
  /** A feasible layout, which becomes the start. */
  layout: Layout;
  /** How far an entity may move on each axis. */
  reach(entity: number): number;
  /** Whether a pair may be separated in another way than it is now. */
  isFree(one: number, other: number): boolean;
}

interface LayoutModel {
  mip: Mip;
  /** The values that stand for the part's layout. */
  start: number[];
  /** The variable that chooses a separation, if there is a choice. */
  choice(separation: Separation): number | undefined;
  layoutOf(values: Float64Array): Layout;
}

const AXES = [0, 1];

function separationsOf(one: number, other: number): Separation[] {
  return AXES.flatMap((axis) => [
    { axis, first: one, second: other },
    { axis, first: other, second: one },
  ]);
}

class Builder implements LayoutModel {
  readonly mip = new Mip("min");
  readonly start: number[] = [];
  readonly #diagram: Diagram;
  readonly #part: Part | undefined;
  readonly #layout: Layout;
  /** By axis, then entity. */
  readonly #positions: { variable: number; min: number; max: number }[][];
  readonly #choices = new Map<number, number>();

  constructor(diagram: Diagram, part?: Part) {
    this.#diagram = diagram;
    this.#part = part;
    this.#layout = part?.layout ?? [diagram.axes[0].min, diagram.axes[1].min];
    this.#positions = diagram.axes.map((window, axis) =>
      Array.from(this.#layout[axis], (now, entity) => {
        const reach = part?.reach(entity) ?? Infinity;
        const [min, max] = [Math.max(window.min[entity], now - reach), Math.min(window.max[entity], now + reach)];
        this.start.push(now);
        return { variable: this.mip.integer(0, min, max), min, max };
      }),
    );
  }

  readonly choice = (separation: Separation): number | undefined => this.#choices.get(this.#key(separation));

  readonly layoutOf = (values: Float64Array): Layout => {
    const [rows, cols] = this.#positions.map((axis) => Int32Array.from(axis, (at) => Math.round(values[at.variable])));
    return [rows, cols];
  };

  addAnchors(): void {
    const { axes, centreWeight, leastDeviation } = this.#diagram;
    const deviations = AXES.flatMap((axis) =>
      this.#positions[axis].map(({ variable }, entity) => {
        const anchor = axes[axis].anchor[entity];
        const deviation = this.#continuous(centreWeight, Math.abs(this.start[variable] - anchor));
        this.mip.row(-anchor, Infinity, [deviation, variable], [1, -1]);
        this.mip.row(anchor, Infinity, [deviation, variable]);
        return deviation;
      }),
    );
    this.mip.row(leastDeviation, Infinity, deviations);
    const lacking = leastDeviation - deviations.reduce((sum, deviation) => sum + this.start[deviation], 0);
    if (lacking > 0 && deviations.length > 0) this.start[deviations[0]] += lacking;
  }

  /** `edges` are those between the two. */
  addPair(one: number, other: number, edges: Edge[]): void {
    const all = separationsOf(one, other);
    const room = ({ axis, first, second }: Separation): number =>
      slack(this.#diagram, this.#layout, axis, first, second);
    const present = all.reduce((widest, separation) => (room(separation) > room(widest) ? separation : widest));
    let options = all;
    if (this.#part) {
      if (edges.length === 0 && all.some((separation) => this.#spare(separation, "min", "max") >= 0)) return;
      const isFree = this.#part.isFree(one, other);
      options = isFree ? all.filter((separation) => this.#spare(separation, "max", "min") >= 0) : [present];
    }
    if (options.length > 1) {
      const variables = options.map((option) => {
        this.start.push(Number(option === present));
        const variable = this.mip.binary(0);
        this.#choices.set(this.#key(option), variable);
        return variable;
      });
      this.mip.row(1, 1, variables);
    }
    for (const option of options) {
      const { axis, first, second } = option;
      const ends = [second, first].map((entity) => this.#positions[axis][entity].variable);
      this.#requireIf(option, this.#gap(option), Math.max(0, -this.#spare(option, "min", "max")), ends, [1, -1]);
    }
    for (const edge of edges) this.#addEdge(edge, options, present);
  }

  #addEdge(edge: Edge, options: Separation[], present: Separation): void {
    const { u, v, weight, leastLength, spans } = edge;
    const lengths = spans.map(({ behind, ahead, least, most }, axis) => {
      const now = Math.max(distance(edge, this.#layout, axis), axis === present.axis ? least : 0);
      const length = this.#continuous(weight, now, most);
      const variables = [length, this.#positions[axis][v].variable, this.#positions[axis][u].variable];
      this.mip.row(behind, Infinity, variables, [1, 1, -1]);
      this.mip.row(ahead, Infinity, variables, [1, -1, 1]);
      return length;
    });
    this.mip.row(leastLength, Infinity, lengths);
    for (const [axis, length] of lengths.entries()) {
      const needed = Math.min(spans[axis].most, leastLength - this.start[lengths[1 - axis]]);
      this.start[length] = Math.max(this.start[length], needed);
    }
    for (const option of options) {
      const { least } = spans[option.axis];
      this.#requireIf(option, least, least, [lengths[option.axis]], [1]);
    }
  }

  /** An indicator constraint: the sum is at least `lower` if the option is chosen. It is never over `depth` short. */
  #requireIf(option: Separation, lower: number, depth: number, variables: number[], coefficients: number[]): void {
    const choice = this.choice(option);
    if (choice === undefined) this.mip.row(lower, Infinity, variables, coefficients);
    else this.mip.row(lower - depth, Infinity, [...variables, choice], [...coefficients, -depth]);
  }

  /** The room to spare with each of the two at one end of its range. */
  #spare(separation: Separation, secondAt: "min" | "max", firstAt: "min" | "max"): number {
    const positions = this.#positions[separation.axis];
    return positions[separation.second][secondAt] - positions[separation.first][firstAt] - this.#gap(separation);
  }

  #gap({ axis, first, second }: Separation): number {
    return this.#diagram.axes[axis].gap[first * this.#diagram.n + second];
  }

  #key({ axis, first, second }: Separation): number {
    return 2 * (first * this.#diagram.n + second) + axis;
  }

  #continuous(cost: number, now: number, upper = Infinity): number {
    this.start.push(now);
    return this.mip.continuous(cost, 0, upper);
  }
}

/** It has no rows against cycles of "before", which positive gaps rule out. */
export function layoutModel(diagram: Diagram, part?: Part): LayoutModel {
  const builder = new Builder(diagram, part);
  builder.addAnchors();
  for (const [one, edges] of edgesAt(diagram).entries()) {
    for (let other = one + 1; other < diagram.n; other++) {
      const between = edges.filter(({ u, v }) => u === other || v === other);
      builder.addPair(one, other, between);
    }
  }
  return builder;
}
