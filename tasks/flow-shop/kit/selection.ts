/** The items with the least keys among all that were added: a heap with the worst on top. */
export class Selection {
  readonly items: Int32Array;
  size = 0;
  /** Whether any item has been turned away or pushed out. */
  overflowed = false;
  readonly #keys: Float64Array;
  #room = 0;

  constructor(capacity: number) {
    this.items = new Int32Array(capacity);
    this.#keys = new Float64Array(capacity);
  }

  /** Empties the selection, which from now on holds `room` items at most. */
  clear(room: number): void {
    this.size = 0;
    this.overflowed = false;
    this.#room = room;
  }

  add(item: number, key: number): void {
    const { items } = this;
    const keys = this.#keys;
    let hole = 0;
    if (this.size < this.#room) {
      for (hole = this.size++; hole > 0 && keys[(hole - 1) >> 1] < key; hole = (hole - 1) >> 1) {
        keys[hole] = keys[(hole - 1) >> 1];
        items[hole] = items[(hole - 1) >> 1];
      }
    } else {
      this.overflowed = true;
      if (key >= keys[0]) return;
      for (let child = 1; child < this.size; hole = child, child = 2 * hole + 1) {
        if (child + 1 < this.size && keys[child + 1] > keys[child]) child++;
        if (keys[child] <= key) break;
        keys[hole] = keys[child];
        items[hole] = items[child];
      }
    }
    keys[hole] = key;
    items[hole] = item;
  }
}
