/** A cyclic order that changes by reversing paths, and can take those changes back. */
export class Tour {
  /** The nodes in visiting order. */
  readonly order: Int32Array;
  readonly #position: Int32Array;
  /** The first position and the size of every reversal since the last `commit`. */
  readonly #journal: number[] = [];

  constructor(order: ArrayLike<number>) {
    this.order = new Int32Array(order);
    this.#position = new Int32Array(order.length);
    for (let index = 0; index < order.length; index++) this.#position[order[index]] = index;
  }

  next(node: number): number {
    const index = this.#position[node] + 1;
    return this.order[index === this.order.length ? 0 : index];
  }

  previous(node: number): number {
    const index = this.#position[node];
    return this.order[(index === 0 ? this.order.length : index) - 1];
  }

  /** `next` or `previous`, so that a move is written once for both directions. */
  step(node: number, forward: boolean): number {
    return forward ? this.next(node) : this.previous(node);
  }

  /** How many times `next` leads from one node to the other. */
  stepsBetween(from: number, to: number): number {
    const steps = this.#position[to] - this.#position[from];
    return steps < 0 ? steps + this.order.length : steps;
  }

  /** Whether `node` is on the path from `first` to `last` in that direction, ends included. */
  isOnPath(node: number, first: number, last: number, forward: boolean): boolean {
    return forward
      ? this.stepsBetween(first, node) <= this.stepsBetween(first, last)
      : this.stepsBetween(last, node) <= this.stepsBetween(last, first);
  }

  /**
   * Turns `before, first … last, after` into `before, last … first, after`: a 2-opt move. It reverses the shorter side
   * of the cycle, so afterwards `next` may run the other way.
   */
  reverse(before: number, first: number, last: number): void {
    const n = this.order.length;
    const forward = this.next(before) === first;
    let start = this.#position[forward ? first : last];
    let size = (forward ? this.stepsBetween(first, last) : this.stepsBetween(last, first)) + 1;
    if (2 * size > n) {
      start = (start + size) % n;
      size = n - size;
    }
    this.#journal.push(start, size);
    this.#reverseRange(start, size);
  }

  /** A point that `rollBack` can return to, until the next `commit`. */
  checkpoint(): number {
    return this.#journal.length;
  }

  /** Takes back all changes since the checkpoint, or since the last `commit`. */
  rollBack(checkpoint = 0): void {
    const journal = this.#journal;
    while (journal.length > checkpoint) {
      const size = journal.pop() as number;
      this.#reverseRange(journal.pop() as number, size);
    }
  }

  commit(): void {
    this.#journal.length = 0;
  }

  #reverseRange(start: number, size: number): void {
    const order = this.order;
    const position = this.#position;
    const n = order.length;
    let left = start;
    let right = (start + size - 1) % n;
    for (let swaps = size >> 1; swaps > 0; swaps--) {
      const one = order[left];
      const other = order[right];
      order[left] = other;
      position[other] = left;
      order[right] = one;
      position[one] = right;
      if (++left === n) left = 0;
      if (--right < 0) right = n - 1;
    }
  }
}
