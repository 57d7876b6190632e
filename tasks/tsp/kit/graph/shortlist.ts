/** The few nodes with the smallest keys of all that were added, in order. */
export class Shortlist {
  readonly #nodes: Int32Array;
  readonly #keys: Float64Array;
  #size = 0;

  constructor(capacity: number) {
    this.#nodes = new Int32Array(capacity);
    this.#keys = new Float64Array(capacity);
  }

  /** Only a smaller key than this gets in. */
  get limit(): number {
    return this.#size < this.#keys.length ? Infinity : this.#keys[this.#size - 1];
  }

  add(node: number, key: number): void {
    if (key >= this.limit) return;
    let slot = this.#size < this.#keys.length ? this.#size++ : this.#size - 1;
    for (; slot > 0 && this.#keys[slot - 1] > key; slot--) {
      this.#nodes[slot] = this.#nodes[slot - 1];
      this.#keys[slot] = this.#keys[slot - 1];
    }
    this.#nodes[slot] = node;
    this.#keys[slot] = key;
  }

  /** Empties the list. What it returns is valid until the next `add`. */
  take(): Int32Array {
    const nodes = this.#nodes.subarray(0, this.#size);
    this.#size = 0;
    return nodes;
  }
}
