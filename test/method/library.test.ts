import { expect, test } from "vitest";
import { createRandom } from "../../src/kit/random.ts";
import { type LibraryChange, replay, type SearchEvent } from "../../src/method/events.ts";
import { libraryFold, selectComponents } from "../../src/method/library.ts";
import { range } from "../../src/method/numbers.ts";
import { SearchSettings } from "../../src/method/settings.ts";
import { added, programOf } from "./programs.ts";

const created: SearchEvent = {
  type: "library.created",
  components: ["build", "search", "constructor"].map((name) => ({ name, description: name })),
};
const withSteps = (parent: string | null, ...steps: [string, number | null][]) =>
  programOf("p", 0, { parent, steps: steps.map(([component, fitness]) => ({ component, fitness })) });
const seed = added(withSteps(null, ["build", -0.25], ["search", -0.2]), null);
const child = added(withSteps("seed", ["build", -0.2], ["search", -0.1], ["search", -0.05]), -0.05);
const reviewed = (...changes: LibraryChange[]): SearchEvent => ({
  type: "library.reviewed",
  rounds: [1],
  reviewed: [],
  suggested: [],
  changes,
});

const histories = (...events: SearchEvent[]) =>
  Object.fromEntries(
    replay(libraryFold, [created, ...events]).entries.map(({ component, history }) => [
      component.name,
      history.map((value) => Number(value.toFixed(3))),
    ]),
  );

test("a seed only sets the first-step mean, and each step of a child is an observation", () => {
  expect(histories(seed)).toEqual({ build: [], search: [], constructor: [] });
  expect(histories(seed, child)).toEqual({ build: [0.25], search: [0.667, 1], constructor: [] });
});

test("steps without a solution give no observation, and the next counts as the first", () => {
  const late = added(withSteps("seed", ["constructor", null], ["build", -0.2], ["search", -0.05]), -0.05);
  expect(histories(seed, late)).toEqual({ build: [0.25], search: [1], constructor: [] });
});

test("a revision clears only its own history; additions start empty; a removed component is observed no more", () => {
  const revision = reviewed(
    { action: "revise", name: "search", description: "New.", reason: "" },
    { action: "add", name: "repair", description: "R.", reason: "" },
  );
  expect(histories(seed, child, revision)).toEqual({ build: [0.25], search: [], constructor: [], repair: [] });
  expect(histories(seed, reviewed({ action: "remove", name: "search", reason: "" }), child)).toEqual({
    build: [0.25],
    constructor: [],
  });
});

test("only observed components of the plan are reviewed, with the probability of equation C8", () => {
  const library = replay(libraryFold, [created, seed, child]);
  const random = createRandom(0);
  const drawn = range(4000).flatMap(() =>
    selectComponents(library, ["build", "constructor"], SearchSettings.parse({}), random),
  );
  expect(new Set(drawn.map(({ component }) => component.name))).toEqual(new Set(["build"]));
  expect(drawn.length / 4000).toBeCloseTo(0.4, 1.3);
});
