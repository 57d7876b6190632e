import type { Random } from "../../../../src/kit/index.ts";
import type { Workspace } from "./descent.ts";

/**
 * Cuts the tour into A B C D and rejoins it as A D C B, which no sequential move undoes. The cuts lie at the ends of
 * random walks of `reach` steps over candidate edges (Applegate, Cook and Rohe), so the damage and its repair stay
 * local. Returns the added length.
 */
export function doubleBridge({ tour, distance, candidates, active }: Workspace, random: Random, reach: number): number {
  const { width, nodes } = candidates;
  const origin = random.pick(tour.order);
  const cuts = [origin];
  while (cuts.length < 4) {
    let node = origin;
    for (let step = 0; step < reach; step++) node = nodes[node * width + random.below(width)];
    while (cuts.includes(node)) node = tour.next(node);
    cuts.push(node);
  }
  const [a1, a2, a3, a4] = cuts.sort((one, other) => tour.stepsBetween(origin, one) - tour.stepsBetween(origin, other));
  const [b1, b2, b3, b4] = cuts.map((node) => tour.next(node));

  tour.reverse(a1, b1, a4);
  tour.reverse(a1, a4, b3);
  tour.reverse(a4, a3, b2);
  tour.reverse(a3, a2, b1);
  active.wake([a1, b1, a2, b2, a3, b3, a4, b4]);
  const added = distance(a1, b3) + distance(a4, b2) + distance(a3, b1) + distance(a2, b4);
  return added - distance(a1, b1) - distance(a2, b2) - distance(a3, b3) - distance(a4, b4);
}
