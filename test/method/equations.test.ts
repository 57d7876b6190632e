import { expect, test } from "vitest";
import {
  afterVisit,
  freshStatistics,
  hasPlateaued,
  selectIsland,
  ucbScores,
  visitProgress,
} from "../../src/method/bandit.ts";
import { reviewProbability, stepContributions } from "../../src/method/contributions.ts";
import { EPSILON } from "../../src/method/numbers.ts";
import { SearchSettings } from "../../src/method/settings.ts";
// Worked out apart from the product.
import worked from "./fixtures/equations.json" with { type: "json" };

const defaults = SearchSettings.parse({});
const near = (value: number) => expect.closeTo(value, 13);

test("the defaults are the paper's constants", () => {
  const {
    discount: rho,
    exploration: C,
    plateau: tau,
    reviewSensitivity: C_I,
    reviewMin: I_min,
    reviewMax: I_max,
  } = defaults;
  expect({ epsilon: EPSILON, rho, C, tau, C_I, I_min, I_max }).toEqual(worked.constants);
  expect(defaults).toMatchObject({ islands: 5, localVisits: 3, debugAttempts: 3, budget: 120, programs: 200 });
});

test.each(worked.islandSelection)("C1 selects island $selected", ({ islands, scores, selected }) => {
  const computed = ucbScores(islands, defaults.exploration);
  expect(computed).toEqual(scores.map(near));
  expect(selectIsland(computed)).toBe(selected);
});

test.each(worked.visitProgress)(
  "C2 for a child of $child",
  ({ child, islandIncumbent, globalIncumbent, reward, delta }) => {
    expect(visitProgress(child, islandIncumbent, globalIncumbent)).toEqual({
      reward: near(reward),
      delta: near(delta),
    });
  },
);

test("C3 and the plateau test, visit after visit", () => {
  let statistics = freshStatistics();
  for (const { after, plateau, ...progress } of worked.updatesFromFreshIsland) {
    statistics = afterVisit(statistics, progress, defaults.discount);
    expect(statistics).toEqual({ R: near(after.R), V: near(after.V), H: near(after.H), n: after.n });
    expect(hasPlateaued(statistics, defaults.plateau)).toBe(plateau);
  }
});

test.each(worked.stepContributions)(
  "C5 and C6 for $bestSoFar",
  ({ bestSoFar, firstStepMean, globalIncumbent, contributions }) => {
    expect(stepContributions(bestSoFar, firstStepMean, globalIncumbent)).toEqual(contributions.map(near));
  },
);

test.each(worked.reviewProbability)("C8 for $history", ({ history, probability }) => {
  expect(reviewProbability(history, defaults)).toEqual(near(probability));
});
