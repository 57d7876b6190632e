import type { ParameterRange } from "../../../../src/kit/component.ts";
import { race } from "../../../../src/kit/race.ts";
import { defineComponent, openWalk, randomChoices } from "./shared.ts";

function temperatureRange(when: string, min: number, initial: number, max: number): ParameterRange {
  const description = `The typical loss accepted ${when}, in what hangs on a typical operation.`;
  return { description, min, max, default: initial, integer: false };
}

export const annealing = defineComponent({
  name: "annealing",
  kind: "search",
  description:
    "One long run of simulated annealing from the best configuration, by shifts, exchanges between like operations " +
    "and moves of tokens, with adaptive penalties on capacities and policies.",
  subgoal: "Reshape the whole line, then settle in a good optimum.",
  parameters: { temperature: temperatureRange("at first", 0.5, 2, 6) },
  run(context, { temperature }) {
    openWalk(context).cool(context, { seconds: context.secondsLeft(), temperature });
  },
});

/** The last run's temperature as a part of the first's. */
const LAST_REHEAT = 0.2;

export const reheating = defineComponent({
  name: "reheating",
  kind: "search",
  description:
    "Several runs of the same annealing, each from the best configuration, and each starting cooler than the last, " +
    "so that ever more of the large operations stay in place.",
  subgoal: "Refit the small operations around the large ones.",
  parameters: {
    temperature: temperatureRange("as the first run starts", 0.2, 0.6, 3),
    rounds: { description: "How many runs share the time.", min: 2, max: 8, default: 3, integer: true },
  },
  run(context, { temperature, rounds }) {
    const walk = openWalk(context);
    let best = { choices: walk.assignment.choices.slice(), cost: walk.assignment.cost };
    for (let round = 0; round < rounds && context.secondsLeft() > 0; round++) {
      walk.assignment.assign(best.choices);
      const seconds = context.secondsLeft() / (rounds - round);
      const cost = walk.cool(context, { seconds, temperature: temperature * LAST_REHEAT ** (round / (rounds - 1)) });
      if (cost < best.cost) best = { choices: walk.best.slice(), cost };
    }
  },
});

/** Seconds. */
const BRIEF_RUN_PER_OPERATION = 0.001;

export const annealingRace = defineComponent({
  name: "annealingRace",
  kind: "search",
  description:
    "Anneals many random configurations briefly, beside the best so far. The better part of the field is reheated " +
    "and annealed for longer, until one is left (successive halving).",
  subgoal: "Find the best places for the large operations and the tokens, which freeze early in any one run.",
  parameters: {
    temperature: temperatureRange("as a new entrant starts", 1.5, 4, 10),
    reheat: temperatureRange("as a later heat starts", 0.2, 0.7, 2),
  },
  run(context, { temperature, reheat }) {
    const { data, random } = context;
    const walk = openWalk(context);
    const { assignment } = walk;
    race(context, {
      briefRun: BRIEF_RUN_PER_OPERATION * data.operations.length,
      survival: 1 / 3,
      favourite: { state: assignment.choices.slice(), cost: assignment.cost },
      run(choices, clock) {
        assignment.assign(choices ?? randomChoices(data, random));
        const cost = walk.cool(context, { seconds: clock.secondsLeft(), temperature: choices ? reheat : temperature });
        return { state: (cost < Infinity ? walk.best : assignment.choices).slice(), cost };
      },
    });
  },
});
