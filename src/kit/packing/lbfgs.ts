import type { Countdown } from "../clock.ts";
import { addScaled, dot } from "./geometry.ts";

/** Writes the gradient, and answers with the value. */
type Differentiable = (x: Float64Array, gradient: Float64Array) => number;

interface Stopping {
  /** On the gradient's length. */
  tolerance: number;
  iterations: number;
  /** No step is longer. */
  stride: number;
  clock: Countdown;
}

const MEMORY = 6;
const ARMIJO = 1e-4;
const HALVINGS = 12;
const STEPS_BETWEEN_CLOCKS = 8;

/** Nocedal's limited-memory BFGS, with a backtracking line search. It keeps its arrays from call to call. */
export class Lbfgs {
  readonly #moves: Float64Array[];
  readonly #changes: Float64Array[];
  readonly #curvatures = new Float64Array(MEMORY);
  readonly #weights = new Float64Array(MEMORY);
  readonly #gradient: Float64Array;
  readonly #direction: Float64Array;
  readonly #lastX: Float64Array;
  readonly #lastGradient: Float64Array;
  /** How many pairs were stored since the memory was last cleared. */
  #stored = 0;
  #scale = 1;

  constructor(size: number) {
    const vector = (): Float64Array => new Float64Array(size);
    this.#moves = Array.from({ length: MEMORY }, vector);
    this.#changes = Array.from({ length: MEMORY }, vector);
    [this.#gradient, this.#direction, this.#lastX, this.#lastGradient] = Array.from({ length: 4 }, vector);
  }

  /** Moves `x` in place. `firstScale` is a guess at the inverse of the curvature. */
  minimize(evaluate: Differentiable, x: Float64Array, firstScale: number, stopping: Stopping): void {
    const [gradient, direction] = [this.#gradient, this.#direction];
    this.#stored = 0;
    this.#scale = firstScale;
    let value = evaluate(x, gradient);
    for (let iteration = 0; iteration < stopping.iterations; iteration++) {
      if (dot(gradient, gradient) < stopping.tolerance ** 2) return;
      if (iteration % STEPS_BETWEEN_CLOCKS === 0 && stopping.clock.secondsLeft() === 0) return;
      this.#chooseDirection();
      this.#lastX.set(x);
      this.#lastGradient.set(gradient);
      const descent = ARMIJO * dot(gradient, direction);
      let length = Math.min(1, stopping.stride / Math.sqrt(dot(direction, direction)));
      let next = Infinity;
      for (let halving = 0; halving < HALVINGS; halving++, length /= 2) {
        for (let index = 0; index < x.length; index++) x[index] = this.#lastX[index] - length * direction[index];
        next = evaluate(x, gradient);
        if (next <= value - length * descent) break;
      }
      if (!(next < value)) {
        x.set(this.#lastX);
        return;
      }
      value = next;
      this.#store(x);
    }
  }

  /** The two-loop recursion. */
  #chooseDirection(): void {
    const direction = this.#direction;
    const oldest = Math.max(0, this.#stored - MEMORY);
    direction.set(this.#gradient);
    for (let pair = this.#stored - 1; pair >= oldest; pair--) {
      const slot = pair % MEMORY;
      this.#weights[slot] = dot(this.#moves[slot], direction) / this.#curvatures[slot];
      addScaled(direction, -this.#weights[slot], this.#changes[slot]);
    }
    for (let index = 0; index < direction.length; index++) direction[index] *= this.#scale;
    for (let pair = oldest; pair < this.#stored; pair++) {
      const slot = pair % MEMORY;
      const correction = dot(this.#changes[slot], direction) / this.#curvatures[slot];
      addScaled(direction, this.#weights[slot] - correction, this.#moves[slot]);
    }
  }

  #store(x: Float64Array): void {
    const slot = this.#stored % MEMORY;
    const move = this.#moves[slot];
    const change = this.#changes[slot];
    for (let index = 0; index < x.length; index++) {
      move[index] = x[index] - this.#lastX[index];
      change[index] = this.#gradient[index] - this.#lastGradient[index];
    }
    const curvature = dot(move, change);
    if (curvature > 0) {
      this.#curvatures[slot] = curvature;
      this.#scale = curvature / dot(change, change);
      this.#stored++;
    } else {
      // The ground is flat or falls away, as when nothing touches yet: forget, and take longer steps.
      this.#stored = 0;
      this.#scale *= 2;
    }
  }
}
