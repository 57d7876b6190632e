import { assign, setup } from "xstate";
import type { DebugBrief, Origin } from "../method/briefs.ts";
import type { Assessment, Failure, Score } from "../method/fitness.ts";
import type { Draft, Lineage, Program } from "../method/program.ts";
import { effect, known } from "./effects.ts";

export interface Candidate {
  /** The stem of its calls' ids. */
  id: string;
  /** Where the program will stand if it proves valid. */
  lineage: Lineage;
  origin: Origin;
  debugAttempts: number;
  /** The user's own program, which is evaluated as it is. */
  given?: Draft;
}

export type Written = { draft: Draft } | { failure: Failure };
export type CandidateResult = { program: Program; failure: null } | { program: null; failure: Failure };

export interface Context {
  candidate: Candidate;
  /** Debugging attempts so far. */
  attempt: number;
  draft: Draft | null;
  failure: Failure | null;
  score: Score | null;
  program: Program | null;
}

/** Direct repair, direct repair, then regeneration. */
const REGENERATE_EVERY = 3;

function received(written: Written): Partial<Context> {
  return { draft: null, failure: null, ...written };
}

function debugging(
  { candidate, attempt, failure }: Context,
  rejected: Draft | null,
): { candidate: Candidate; attempt: number; brief: DebugBrief } {
  return { candidate, attempt, brief: { origin: candidate.origin, failure: known(failure), rejected } };
}

/** One program's way through CodePlan or ImproveCode: generate, evaluate, and debug up to the limit. */
export const candidateMachine = setup({
  types: { input: {} as Candidate, context: {} as Context, output: {} as CandidateResult },
  actors: {
    writeCode: effect<Candidate, Written>(),
    debug: effect<{ candidate: Candidate; attempt: number; brief: DebugBrief }, Written>(),
    /** Asks the user's reviewers, if there are any. Null lets the draft through. */
    review: effect<{ candidate: Candidate; attempt: number; draft: Draft }, Failure | null>(),
    evaluate: effect<{ candidate: Candidate; attempt: number; draft: Draft }, Assessment>(),
    recordRejection: effect<{ candidate: Candidate; attempt: number; failure: Failure }, void>(),
    archive: effect<Program, Program>(),
  },
  guards: {
    hasDraft: ({ context }) => context.draft !== null,
    passed: (_, { output }: { output: Failure | null }) => output === null,
    isValid: ({ context }) => context.score !== null,
    outOfAttempts: ({ context }) => context.attempt >= context.candidate.debugAttempts,
    worthRepairing: ({ context }) => context.draft !== null && (context.attempt + 1) % REGENERATE_EVERY !== 0,
  },
  actions: {
    countAttempt: assign({ attempt: ({ context }) => context.attempt + 1 }),
  },
}).createMachine({
  id: "candidate",
  context: ({ input }) => ({
    candidate: input,
    attempt: 0,
    draft: input.given ?? null,
    failure: null,
    score: null,
    program: null,
  }),
  initial: "starting",
  states: {
    starting: { always: [{ guard: "hasDraft", target: "evaluating" }, { target: "generating" }] },
    generating: {
      invoke: {
        src: "writeCode",
        input: ({ context }) => context.candidate,
        onDone: { target: "written", actions: assign(({ event }) => received(event.output)) },
      },
    },
    written: { always: [{ guard: "hasDraft", target: "underReview" }, { target: "rejected" }] },
    underReview: {
      invoke: {
        src: "review",
        input: ({ context: { candidate, attempt, draft } }) => ({ candidate, attempt, draft: known(draft) }),
        onDone: [
          { guard: { type: "passed", params: ({ event }) => event }, target: "evaluating" },
          { target: "rejected", actions: assign({ failure: ({ event }) => event.output }) },
        ],
      },
    },
    evaluating: {
      invoke: {
        src: "evaluate",
        input: ({ context: { candidate, attempt, draft } }) => ({ candidate, attempt, draft: known(draft) }),
        onDone: { target: "evaluated", actions: assign(({ event }) => event.output) },
      },
    },
    evaluated: { always: [{ guard: "isValid", target: "archiving" }, { target: "rejected" }] },
    rejected: {
      invoke: {
        src: "recordRejection",
        input: ({ context: { candidate, attempt, failure } }) => ({ candidate, attempt, failure: known(failure) }),
        onDone: [
          { guard: "outOfAttempts", target: "abandoned" },
          { guard: "worthRepairing", target: "repairing" },
          { target: "regenerating" },
        ],
      },
    },
    repairing: {
      entry: "countAttempt",
      invoke: {
        src: "debug",
        input: ({ context }) => debugging(context, context.draft),
        onDone: { target: "written", actions: assign(({ event }) => received(event.output)) },
      },
    },
    regenerating: {
      entry: "countAttempt",
      invoke: {
        src: "debug",
        input: ({ context }) => debugging(context, null),
        onDone: { target: "written", actions: assign(({ event }) => received(event.output)) },
      },
    },
    archiving: {
      invoke: {
        src: "archive",
        input: ({ context }) => ({
          ...context.candidate.lineage,
          ...known(context.draft),
          score: known(context.score),
        }),
        onDone: { target: "accepted", actions: assign({ program: ({ event }) => event.output }) },
      },
    },
    accepted: { type: "final" },
    abandoned: { type: "final" },
  },
  output: ({ context: { program, failure } }) =>
    program ? { program, failure: null } : { program, failure: known(failure) },
});
