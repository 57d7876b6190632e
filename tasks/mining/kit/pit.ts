import type { Mine } from "./mine.ts";

/**
 * A selection that keeps every dependency, though it may exceed a capacity. It changes by cones: a project joins with
 * all that it still requires, or leaves with all that depend on it.
 */
export class Pit {
  readonly mine: Mine;
  readonly selected: Uint8Array;
  /** How many of a project's direct neighbours are in its cone. */
  readonly blockers: Int32Array;
  readonly loads: Float64Array;
  value = 0;

  /** What `gather` found: the cone's projects, and by how much it would change the value and the loads. */
  readonly cone: Int32Array;
  coneSize = 0;
  coneValue = 0;
  readonly coneLoads: Float64Array;

  readonly #seenIn: Float64Array;
  #gatherings = 0;

  constructor(mine: Mine, selection?: Uint8Array) {
    const { n, resources, requires } = mine;
    this.mine = mine;
    this.selected = new Uint8Array(n);
    this.blockers = requires.starts.subarray(1).map((end, project) => end - requires.starts[project]);
    this.loads = new Float64Array(resources);
    this.cone = new Int32Array(n);
    this.coneLoads = new Float64Array(resources);
    this.#seenIn = new Float64Array(n);
    if (selection) this.assign(selection);
  }

  /** Becomes this selection, at a cost that grows with the difference. */
  assign(selection: Uint8Array): void {
    const { selected } = this;
    for (let project = 0; project < selected.length; project++) {
      if (selected[project] !== selection[project]) this.#flip(project);
    }
  }

  /** Finds the cone of `apex`. Gives up, and returns false, once that has more than `limit` projects. */
  gather(apex: number, limit = Infinity): boolean {
    const { selected, blockers, cone, coneLoads, mine } = this;
    const side = selected[apex];
    const { starts, projects } = side ? mine.requiredBy : mine.requires;
    const seenIn = this.#seenIn;
    const gathering = ++this.#gatherings;
    seenIn[apex] = gathering;
    cone[0] = apex;
    let size = 1;
    for (let index = 0; index < size; index++) {
      const project = cone[index];
      for (let arc = starts[project], unfound = blockers[project]; unfound > 0; arc++) {
        const neighbour = projects[arc];
        if (selected[neighbour] !== side) continue;
        unfound--;
        if (seenIn[neighbour] === gathering) continue;
        seenIn[neighbour] = gathering;
        cone[size++] = neighbour;
      }
      if (size > limit) return false;
    }

    const { values, costs, resources } = mine;
    const sign = side ? -1 : 1;
    let value = 0;
    for (let index = 0; index < size; index++) value += values[cone[index]];
    for (let resource = 0; resource < resources; resource++) {
      let load = 0;
      for (let index = 0; index < size; index++) load += costs[cone[index] * resources + resource];
      coneLoads[resource] = sign * load;
    }
    this.coneSize = size;
    this.coneValue = sign * value;
    return true;
  }

  /** Adds or removes the cone that was last gathered. */
  flipCone(): void {
    for (let index = 0; index < this.coneSize; index++) this.#flip(this.cone[index]);
  }

  fits(): boolean {
    return this.#fitsWith(0);
  }

  /** Whether the pit would fit after `flipCone`. */
  coneFits(): boolean {
    return this.#fitsWith(1);
  }

  #fitsWith(cones: number): boolean {
    const { loads, coneLoads, mine } = this;
    // The other half of the tolerance is for the drift of running sums.
    const limit = mine.capacity + mine.tolerance / 2;
    for (let resource = 0; resource < loads.length; resource++) {
      if (loads[resource] + cones * coneLoads[resource] > limit) return false;
    }
    return true;
  }

  #flip(project: number): void {
    const { blockers, loads } = this;
    const { values, costs, resources, requires, requiredBy } = this.mine;
    const sign = this.selected[project] ? -1 : 1;
    this.selected[project] ^= 1;
    this.value += sign * values[project];
    for (let resource = 0; resource < resources; resource++) {
      loads[resource] += sign * costs[project * resources + resource];
    }
    const above = requires.projects;
    const below = requiredBy.projects;
    for (let arc = requires.starts[project], end = requires.starts[project + 1]; arc < end; arc++) {
      blockers[above[arc]] += sign;
    }
    for (let arc = requiredBy.starts[project], end = requiredBy.starts[project + 1]; arc < end; arc++) {
      blockers[below[arc]] -= sign;
    }
  }
}
