import type { Contacts, Geometry } from "./geometry.ts";

/** One gap, and its gradient. */
export interface Row {
  id: number;
  width: number;
  variables: number[];
  slopes: number[];
}

/** A class and not closures, which would keep V8 from inlining the energy's calls in the same code. */
class Recorder implements Contacts {
  readonly reach: number;
  readonly rows: Row[] = [];

  constructor(reach: number) {
    this.reach = reach;
  }

  gap(id: number, width: number): number {
    if (width >= this.reach) return 0;
    this.rows.push({ id, width, variables: [], slopes: [] });
    return 1;
  }

  slope(variable: number, weighted: number): void {
    const row = this.rows[this.rows.length - 1];
    row.variables.push(variable);
    row.slopes.push(weighted);
  }
}

/** The gaps that are narrower than `reach`. */
export function linearize(geometry: Geometry, x: Float64Array, reach: number): Row[] {
  const recorder = new Recorder(reach);
  geometry.contacts(x, recorder);
  return recorder.rows;
}
