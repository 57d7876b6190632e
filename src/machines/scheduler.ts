import { assign, enqueueActions, setup } from "xstate";
import { Fault } from "../errors.ts";
import type { SearchEvent, Turn, Winner } from "../method/events.ts";
import type { Assessment } from "../method/fitness.ts";
import { type Component, componentsOf, type Plan } from "../method/plan.ts";
import type { ProgramSummary } from "../method/program.ts";
import type { Schedule } from "../method/schedule.ts";
import {
  chooseIsland,
  hasRoom,
  isOver,
  mayStartRound,
  needsPlanReview,
  type Outcome,
  owedTurn,
  roundsToReview,
  settle,
  startRound,
} from "../method/scheduling.ts";
import { selectFinalists } from "../method/selection.ts";
import type { SearchSettings } from "../method/settings.ts";
import { type Finalist, pickFinalist, winnerOf } from "../method/winner.ts";
import { action, effect, known } from "./effects.ts";

/** A round that awaits its component review, with the components of its island's current plan. */
export interface ClosingRound {
  round: number;
  island: number;
  components: string[];
}

export interface SearchResult {
  programs: number;
  winner: Winner;
  /** Why the search ended before its budget was spent, if it did. */
  cutShort: string | null;
}

type SchedulerEvent =
  | { type: "turn.finished"; outcome: Outcome }
  | { type: "components.reviewed"; rounds: number[] }
  | { type: "concurrency.changed"; concurrency: number }
  | { type: "funds.spent"; cause: string };

interface Context {
  settings: SearchSettings;
  schedule: Schedule;
  library: Component[];
  /** Turns in flight that their islands have been told of. After a resume, none. */
  sent: string[];
  outcomes: Outcome[];
  review: { rounds: number[]; done: boolean } | null;
  choice: { island: number; scores: number[] } | null;
  finalist: Finalist | null;
  winner: Winner | null;
  cutShort: string | null;
}

function unsentTurn({ schedule, sent }: Context): Turn | undefined {
  return schedule.turnsInFlight.find(({ turn }) => !sent.includes(turn));
}

function closingRounds({ schedule, settings }: Context): ClosingRound[] {
  return roundsToReview(schedule, settings).map(({ round, island }) => ({
    round,
    island,
    components: componentsOf(known(schedule.islands[island].incumbent)),
  }));
}

const scheduler = setup({
  types: {
    input: {} as Pick<Context, "settings" | "schedule">,
    context: {} as Context,
    events: {} as SchedulerEvent,
    output: {} as SearchResult,
  },
  actors: {
    proposeComponents: effect<void, Component[]>(),
    createPlans: effect<Component[], Schedule>(),
    /** Journals the events, and answers with the schedule that follows from them. */
    commit: effect<SearchEvent[], Schedule>(),
    validate: effect<ProgramSummary[], Finalist[]>(),
    test: effect<ProgramSummary, Assessment | null>(),
  },
  actions: {
    sendTurn: action<{ turn: Turn; firstPlans: Plan[] }>(),
    askForComponentReview: action<ClosingRound[]>(),
    stop: (_, cause: string) => {
      throw new Fault(cause);
    },
  },
  guards: {
    hasPlans: ({ context }) => context.schedule.firstPlans !== null,
    hasPrograms: ({ context }) => context.schedule.programs.length > 0,
    hasUnsentTurn: ({ context }) => unsentTurn(context) !== undefined,
    hasOutcome: ({ context }) => context.outcomes.length > 0,
    roundsAwaitReview: ({ context }) => context.review === null && closingRounds(context).length > 0,
    roundsAreReviewed: ({ context }) => context.review?.done === true,
    owesTurn: ({ context: { schedule, settings } }) => hasRoom(schedule, settings) && owedTurn(schedule) !== undefined,
    mayStartRound: ({ context: { schedule, settings } }) =>
      hasRoom(schedule, settings) && mayStartRound(schedule, settings),
    hasPlateaued: ({ context: { schedule, choice, settings } }) =>
      needsPlanReview(schedule, known(choice).island, settings),
    budgetIsSpent: ({ context }) => isOver(context.schedule, context.settings),
    isCutShort: ({ context }) => context.cutShort !== null,
  },
});

/** A state that journals a decision before anyone acts on it. */
function committing(decide: (context: Context) => SearchEvent[], exit?: (context: Context) => Partial<Context>) {
  return scheduler.createStateConfig({
    invoke: {
      src: "commit",
      input: ({ context }) => decide(context),
      onDone: {
        target: "#waiting",
        actions: assign(({ context, event }) => ({ ...exit?.(context), schedule: event.output })),
      },
    },
  });
}

/** Algorithms C1 and C2: who works next, on what, and when the search is over. */
export const schedulerMachine = scheduler.createMachine({
  id: "scheduler",
  context: ({ input }) => ({
    ...input,
    library: [],
    sent: [],
    outcomes: [],
    review: null,
    choice: null,
    finalist: null,
    winner: null,
    cutShort: null,
  }),
  initial: "starting",
  on: {
    "concurrency.changed": {
      actions: assign({ settings: ({ context, event: { concurrency } }) => ({ ...context.settings, concurrency }) }),
    },
    "funds.spent": [
      { guard: "hasPrograms", actions: assign({ cutShort: ({ event }) => event.cause }) },
      { actions: { type: "stop", params: ({ event }) => event.cause } },
    ],
  },
  states: {
    starting: { always: [{ guard: "hasPlans", target: "searching" }, { target: "proposingComponents" }] },
    proposingComponents: {
      invoke: {
        src: "proposeComponents",
        onDone: { target: "creatingPlans", actions: assign({ library: ({ event }) => event.output }) },
      },
    },
    creatingPlans: {
      invoke: {
        src: "createPlans",
        input: ({ context }) => context.library,
        onDone: { target: "searching", actions: assign({ schedule: ({ event }) => event.output }) },
      },
    },

    searching: {
      initial: "waiting",
      on: {
        "turn.finished": {
          actions: assign({ outcomes: ({ context, event }) => [...context.outcomes, event.outcome] }),
        },
        "components.reviewed": { actions: assign({ review: ({ event: { rounds } }) => ({ rounds, done: true }) }) },
      },
      states: {
        // The first rule that holds is followed. With none, the scheduler waits for a message.
        waiting: {
          id: "waiting",
          always: [
            { guard: "hasUnsentTurn", target: "sendingTurn" },
            { guard: "hasOutcome", target: "updatingIsland" },
            { guard: "roundsAreReviewed", target: "finishingRounds" },
            { guard: "isCutShort", target: "#scheduler.validating" },
            { guard: "roundsAwaitReview", target: "reviewingComponents" },
            { guard: "owesTurn", target: "startingOwedTurn" },
            { guard: "mayStartRound", target: "selectingIsland" },
            { guard: "budgetIsSpent", target: "#scheduler.validating" },
          ],
        },
        selectingIsland: {
          entry: assign({ choice: ({ context }) => chooseIsland(context.schedule, context.settings) }),
          always: [{ guard: "hasPlateaued", target: "startingPlanReview" }, { target: "startingRefinement" }],
        },
        startingRefinement: committing(({ schedule, choice }) => startRound(schedule, known(choice), "refine")),
        startingPlanReview: committing(({ schedule, choice }) => startRound(schedule, known(choice), "review")),
        startingOwedTurn: committing(({ schedule }) => [{ type: "turn.started", ...known(owedTurn(schedule)) }]),
        sendingTurn: {
          entry: enqueueActions(({ context, enqueue }) => {
            const turn = known(unsentTurn(context));
            enqueue({ type: "sendTurn", params: { turn, firstPlans: known(context.schedule.firstPlans) } });
            enqueue.assign({ sent: [...context.sent, turn.turn] });
          }),
          always: "waiting",
        },
        updatingIsland: committing(
          ({ schedule, outcomes, settings }) => settle(schedule, outcomes[0], settings),
          ({ outcomes: [settled, ...outcomes], sent }) => ({
            outcomes,
            sent: sent.filter((turn) => turn !== settled.turn),
          }),
        ),
        // One review at a time covers all rounds that ended meanwhile, so reviews never pile up.
        reviewingComponents: {
          entry: enqueueActions(({ context, enqueue }) => {
            const rounds = closingRounds(context);
            enqueue({ type: "askForComponentReview", params: rounds });
            enqueue.assign({ review: { rounds: rounds.map(({ round }) => round), done: false } });
          }),
          always: "waiting",
        },
        finishingRounds: committing(
          ({ review }) => known(review).rounds.map((round) => ({ type: "round.finished", round })),
          () => ({ review: null }),
        ),
      },
    },

    validating: {
      invoke: {
        src: "validate",
        input: ({ context }) => selectFinalists(context.schedule.programs, context.settings.validate),
        onDone: { target: "testing", actions: assign({ finalist: ({ event }) => pickFinalist(event.output) }) },
      },
    },
    testing: {
      invoke: {
        src: "test",
        input: ({ context }) => known(context.finalist).program,
        onDone: {
          target: "finished",
          actions: assign({ winner: ({ context, event }) => winnerOf(known(context.finalist), event.output) }),
        },
      },
    },
    finished: { type: "final" },
  },
  output: ({ context: { schedule, winner, cutShort } }) => ({
    programs: schedule.turnsStarted - schedule.turnsInFlight.length,
    winner: known(winner),
    cutShort,
  }),
});
