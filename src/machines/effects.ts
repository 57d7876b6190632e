import { fromPromise, type PromiseActorLogic } from "xstate";

/** Names an effect that a chart waits for. `src/actors` provides it. */
export function effect<Input, Output>(): PromiseActorLogic<Output, Input> {
  return fromPromise<Output, Input>(unbound);
}

/** Names an effect that a chart starts and does not wait for. */
export function action<Parameters>(): (context: unknown, parameters: Parameters) => void {
  return unbound;
}

function unbound(): never {
  throw new Error("A statechart reached an effect that nobody provided.");
}

/** For context that an earlier state has filled in, which XState's types cannot follow. */
export function known<Value>(value: Value | null | undefined): Value {
  if (value === null || value === undefined) throw new Error("A statechart read context that is not set yet.");
  return value;
}

/** Stands for a job from a work queue. The job itself stays with the effects. */
export type Ticket = number;
