const LEAF = 12;

/** A k-d tree that finds a point inside a box. */
export class BoxTree {
  readonly #points: Float64Array;
  readonly #width: number;
  /** By node: where its points begin and end, and its second child. The first child is the next node. */
  readonly #nodes: Int32Array;
  /** By node and axis: the least and the most of its points. */
  readonly #extents: Float64Array;
  readonly #stack = new Int32Array(256);
  #nodeCount = 0;

  /** Each point is `width` coordinates and then a label. They are reordered in place. */
  constructor(points: Float64Array, width: number) {
    const count = points.length / (width + 1);
    // No leaf has under a third of `LEAF` points.
    const capacity = Math.ceil((6 * count) / LEAF) + 1;
    this.#points = points;
    this.#width = width;
    this.#nodes = new Int32Array(3 * capacity);
    this.#extents = new Float64Array(2 * width * capacity);
    this.#build(0, count, 0);
  }

  /** The label of some point between `lower` and `upper`, or −1. */
  find(lower: Float64Array, upper: Float64Array): number {
    const points = this.#points;
    const width = this.#width;
    const nodes = this.#nodes;
    const extents = this.#extents;
    const stack = this.#stack;
    stack[0] = 0;
    for (let height = 1; height > 0; ) {
      const node = stack[--height];
      let axis = 0;
      for (let at = 2 * width * node; axis < width; axis++, at += 2) {
        if (extents[at] > upper[axis] || extents[at + 1] < lower[axis]) break;
      }
      if (axis < width) continue;
      if (nodes[3 * node + 2] > 0) {
        stack[height++] = nodes[3 * node + 2];
        stack[height++] = node + 1;
        continue;
      }
      for (let point = nodes[3 * node]; point < nodes[3 * node + 1]; point++) {
        const at = point * (width + 1);
        axis = 0;
        while (axis < width && points[at + axis] <= upper[axis] && points[at + axis] >= lower[axis]) axis++;
        if (axis === width) return points[at + width];
      }
    }
    return -1;
  }

  #build(from: number, to: number, depth: number): number {
    const width = this.#width;
    const extents = this.#extents;
    const node = this.#nodeCount++;
    this.#nodes[3 * node] = from;
    this.#nodes[3 * node + 1] = to;
    let second = 0;
    if (to - from > LEAF) {
      const middle = this.#split(from, to, depth % width);
      this.#build(from, middle, depth + 1);
      second = this.#build(middle, to, depth + 1);
    }
    this.#nodes[3 * node + 2] = second;
    for (let axis = 0; axis < width; axis++) {
      let least = Infinity;
      let most = -Infinity;
      if (second > 0) {
        const one = 2 * (width * (node + 1) + axis);
        const other = 2 * (width * second + axis);
        least = Math.min(extents[one], extents[other]);
        most = Math.max(extents[one + 1], extents[other + 1]);
      } else {
        for (let point = from; point < to; point++) {
          const value = this.#points[point * (width + 1) + axis];
          if (value < least) least = value;
          if (value > most) most = value;
        }
      }
      extents[2 * (width * node + axis)] = least;
      extents[2 * (width * node + axis) + 1] = most;
    }
    return node;
  }

  /** Parts the points at about their mean. Any cut is correct, so a lopsided one is moved towards the middle. */
  #split(from: number, to: number, axis: number): number {
    const points = this.#points;
    const stride = this.#width + 1;
    const samples = Math.min(31, to - from);
    let mean = 0;
    for (let sample = 0; sample < samples; sample++) {
      mean += points[(from + Math.floor((sample * (to - from)) / samples)) * stride + axis] / samples;
    }
    let low = from;
    for (let high = to - 1; low <= high; ) {
      if (points[low * stride + axis] < mean) low++;
      else if (points[high * stride + axis] >= mean) high--;
      else {
        for (let one = low * stride, other = high * stride, end = one + stride; one < end; one++, other++) {
          const value = points[one];
          points[one] = points[other];
          points[other] = value;
        }
        low++;
        high--;
      }
    }
    const margin = Math.max(LEAF / 3, (to - from) >> 3);
    return Math.min(to - margin, Math.max(from + margin, low));
  }
}
