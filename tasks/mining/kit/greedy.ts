/** Growing and trimming a pit by the value that a cone gives for what it uses. */
import type { Countdown, Random } from "../../../src/kit/index.ts";
import { sum } from "../../../src/kit/sum.ts";
import type { Pit } from "./pit.ts";

/** Below this, a gain may be an error of rounding. */
const LEAST_GAIN = 1e-9;

/** The last gathered cone's value for each unit of all resources together. */
function coneYield({ coneValue, coneLoads, mine }: Pit): number {
  return coneValue / (mine.tolerance + Math.abs(sum(coneLoads)));
}

/** Adds the best of a sample of cones, again and again, until no project of positive value has a cone worth adding. */
export function grow(pit: Pit, samples: number, random: Random, clock: Countdown): void {
  const { n, values } = pit.mine;
  const apexes: number[] = [];
  for (let project = 0; project < n; project++) if (values[project] > 0 && !pit.selected[project]) apexes.push(project);

  while (apexes.length > 0 && clock.secondsLeft() > 0) {
    let [best, bestYield] = [-1, 0];
    for (let sample = 0; sample < samples && apexes.length > 0 && clock.secondsLeft() > 0; sample++) {
      const index = random.below(apexes.length);
      const apex = apexes[index];
      if (!pit.selected[apex] && pit.gather(apex) && pit.coneValue > 0 && pit.coneFits()) {
        if (coneYield(pit) > bestYield) [best, bestYield] = [apex, coneYield(pit)];
      } else {
        apexes[index] = apexes[apexes.length - 1];
        apexes.pop();
      }
    }
    if (best >= 0 && pit.gather(best)) pit.flipCone();
  }
}

/** Removes cones until the pit fits: first single projects of low value, and then whatever it takes. */
export function trim(pit: Pit): void {
  const { selected, blockers } = pit;
  const { values } = pit.mine;
  while (!pit.fits()) {
    const inside = [...selected.keys()].filter((project) => selected[project]);
    const exposed = inside.filter((project) => blockers[project] === 0).sort((a, b) => values[a] - values[b]);
    // Only cycles of dependencies leave nothing exposed.
    const leaving = exposed.length > 0 ? exposed.slice(0, Math.ceil(exposed.length / 2)) : [inside[0]];
    for (const project of leaving) if (!pit.fits() && pit.gather(project)) pit.flipCone();
  }
}

/** Adds every small cone that pays and fits, and removes every one that loses, until none is left. */
export function descend(pit: Pit, limit: number, clock: Countdown): void {
  const { n, values } = pit.mine;
  for (let improved = true; improved; ) {
    improved = false;
    for (let apex = 0; apex < n; apex++) {
      if (apex % 256 === 0 && clock.secondsLeft() <= 0) return;
      const promising = pit.selected[apex] ? values[apex] < 0 : values[apex] > 0;
      if (!promising || pit.blockers[apex] >= limit || !pit.gather(apex, limit)) continue;
      if (pit.coneValue <= LEAST_GAIN || !pit.coneFits()) continue;
      pit.flipCone();
      improved = true;
    }
  }
}
