import { assign, enqueueActions, sendParent, setup, stopChild } from "xstate";
import { effect, type Ticket } from "./effects.ts";

/** One call: ask whatever answers the role, and send back what came of it. */
export const callMachine = setup({
  types: { input: {} as Ticket, context: {} as { ticket: Ticket; result: unknown; error: unknown } },
  actors: {
    answer: effect<Ticket, unknown>(),
    /** Journals the result, then replies. */
    reply: effect<{ ticket: Ticket; result: unknown }, void>(),
    reportFault: effect<{ ticket: Ticket; error: unknown }, void>(),
  },
}).createMachine({
  id: "call",
  context: ({ input }) => ({ ticket: input, result: null, error: null }),
  initial: "answering",
  states: {
    answering: {
      invoke: {
        src: "answer",
        input: ({ context }) => context.ticket,
        onDone: { target: "replying", actions: assign({ result: ({ event }) => event.output }) },
        onError: { target: "failing", actions: assign({ error: ({ event }) => event.error }) },
      },
    },
    replying: { invoke: { src: "reply", input: ({ context }) => context, onDone: "finished" } },
    failing: { invoke: { src: "reportFault", input: ({ context }) => context, onDone: "finished" } },
    finished: { type: "final", entry: sendParent(({ self }) => ({ type: "call.finished", id: self.id })) },
  },
});

/** One role. It remembers nothing, so any number of calls may be open, here and on workers. */
export const agentMachine = setup({
  types: { events: {} as { type: "call.finished"; id: string } },
  actors: { takeJob: effect<void, Ticket>(), call: callMachine },
}).createMachine({
  id: "agent",
  initial: "listening",
  on: { "call.finished": { actions: stopChild(({ event }) => event.id) } },
  states: {
    listening: {
      invoke: {
        src: "takeJob",
        onDone: {
          target: "listening",
          reenter: true,
          actions: enqueueActions(({ event, enqueue }) =>
            enqueue.spawnChild("call", { id: `call-${event.output}`, input: event.output }),
          ),
        },
      },
    },
  },
});
