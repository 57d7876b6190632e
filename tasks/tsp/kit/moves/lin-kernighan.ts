import type { Improve, Workspace } from "./descent.ts";
import type { Tour } from "./tour.ts";

/**
 * Lin and Kernighan's variable-depth search, with a sequential 3-opt move as each link of the chain, as in Helsgaun's
 * variant. A link removes (t1, t2), (t3, t4) and (t5, t6), and adds (t2, t3), (t4, t5) and (t6, t1). If no link
 * shortens the tour, the most promising one is made anyway and its edge (t1, t6) is opened again, up to `depth` times.
 */
export function linKernighanMoves({ tour, distance, candidates, active }: Workspace, depth: number): Improve {
  const { width, nodes, distances } = candidates;
  /** The link that `findLink` chose. t5 and t6 are −1 in a 2-opt move. */
  const link = { t3: 0, t4: 0, t5: 0, t6: 0, credit: 0 };
  const chain: number[] = [];
  /** The number of the last chain that touched each node. */
  const touchedIn = new Float64Array(tour.order.length);
  let chains = 0;

  const choose = (t3: number, t4: number, t5: number, t6: number, credit: number): void => {
    link.t3 = t3;
    link.t4 = t4;
    link.t5 = t5;
    link.t6 = t6;
    link.credit = credit;
  };

  /**
   * `credit` is the length removed less the length added so far, with (t1, t2) removed. Returns the gain of the first
   * link that closes a shorter tour. Otherwise returns 0, having chosen the link that leaves the most credit, if any.
   */
  const findLink = (t1: number, t2: number, credit: number): number => {
    const forward = tour.next(t1) === t2;
    const afterT2 = tour.step(t2, forward);
    link.credit = 0;
    for (let second = t2 * width; second < (t2 + 1) * width && distances[second] < credit; second++) {
      const t3 = nodes[second];
      if (t3 === t1 || t3 === afterT2) continue;
      for (let side = 0; side < 2; side++) {
        // Taking t4 beyond t3 splits off the cycle t2 … t3, which the third exchange has to open again.
        const splits = side === 1;
        const t4 = tour.step(t3, splits === forward);
        const afterTwo = credit - distances[second] + distance(t3, t4);
        if (!splits && afterTwo > distance(t4, t1)) {
          choose(t3, t4, -1, -1, afterTwo);
          return afterTwo - distance(t4, t1);
        }
        const gain = findThirdExchange(t1, t2, t3, t4, afterTwo, forward, splits);
        if (gain > 0) return gain;
      }
    }
    return 0;
  };

  const findThirdExchange = (
    t1: number,
    t2: number,
    t3: number,
    t4: number,
    credit: number,
    forward: boolean,
    splits: boolean,
  ): number => {
    const afterT4 = tour.next(t4);
    const beforeT4 = tour.previous(t4);
    for (let third = t4 * width; third < (t4 + 1) * width && distances[third] < credit; third++) {
      const t5 = nodes[third];
      if (t5 === t1 || t5 === afterT4 || t5 === beforeT4) continue;
      const inside = tour.isOnPath(t5, t2, t3, forward);
      if (splits && !inside) continue;
      // A split cycle may be opened on either side of t5. Otherwise only one side gives a tour.
      for (let side = 0; side < (splits ? 2 : 1); side++) {
        const t6 = tour.step(t5, (inside && side === 0) === forward);
        if (t6 === t1) continue;
        const afterThree = credit - distances[third] + distance(t5, t6);
        const gain = afterThree - distance(t6, t1);
        if (gain > 0) {
          choose(t3, t4, t5, t6, afterThree);
          return gain;
        }
        if (afterThree <= link.credit || afterThree <= distances[t6 * width]) continue;
        // An edge between two touched nodes may be one that this chain added, and removing it would go in circles.
        if (touchedIn[t5] !== chains || touchedIn[t6] !== chains) choose(t3, t4, t5, t6, afterThree);
      }
    }
    return 0;
  };

  const touch = (one: number, other: number): void => {
    touchedIn[one] = touchedIn[other] = chains;
    chain.push(one, other);
  };

  const improve = (t1: number, forward: boolean): number => {
    const checkpoint = tour.checkpoint();
    let t2 = tour.step(t1, forward);
    let credit = distance(t1, t2);
    chains++;
    chain.length = 0;
    touch(t1, t2);
    for (let links = 1; links <= depth; links++) {
      const gain = findLink(t1, t2, credit);
      if (gain === 0 && (link.credit === 0 || links === depth)) break;
      const { t3, t4, t5, t6 } = link;
      makeLink(tour, t1, t2, t3, t4, t5, t6);
      touch(t3, t4);
      if (t5 >= 0) touch(t5, t6);
      if (gain > 0) {
        active.wake(chain);
        return gain;
      }
      t2 = t6;
      credit = link.credit;
    }
    tour.rollBack(checkpoint);
    return 0;
  };
  return (node) => improve(node, true) || improve(node, false);
}

function makeLink(tour: Tour, t1: number, t2: number, t3: number, t4: number, t5: number, t6: number): void {
  const forward = tour.next(t1) === t2;
  if (tour.step(t4, forward) === t3) {
    // One 2-opt move, or two in a row.
    tour.reverse(t1, t2, t4);
    if (t5 >= 0) tour.reverse(t1, t4, t6);
  } else if (tour.step(t5, forward) === t6) {
    // t2 … t5 and t6 … t3 change places.
    tour.reverse(t1, t2, t3);
    tour.reverse(t1, t3, t6);
    tour.reverse(t3, t5, t2);
  } else {
    // t2 … t6 and t5 … t3 each turn round.
    tour.reverse(t1, t2, t6);
    tour.reverse(t2, t5, t3);
  }
}
