/** New positions for some entities. */
export class Shift {
  count = 0;
  readonly entities: Int32Array;
  /** By entity. Once a canvas has taken the shift on trial, they hold the old positions. */
  readonly rows: Int32Array;
  readonly cols: Int32Array;
  /** By entity: its place in `entities` plus 1, or 0 if it stays. */
  readonly rank: Int32Array;

  constructor(n: number) {
    this.entities = new Int32Array(n);
    this.rows = new Int32Array(n);
    this.cols = new Int32Array(n);
    this.rank = new Int32Array(n);
  }

  clear(): void {
    while (this.count > 0) this.rank[this.entities[--this.count]] = 0;
  }

  add(entity: number, row: number, col: number): void {
    this.entities[this.count++] = entity;
    this.rank[entity] = this.count;
    this.rows[entity] = row;
    this.cols[entity] = col;
  }
}
