import type { MipContext } from "./problem.ts";

/** A way to improve on a solution, which may learn from one turn to the next. */
export interface Method {
  isReady(context: MipContext): boolean;
  /** The seconds that it has had already, outside of turns. */
  spent?(context: MipContext): number;
  turn(context: MipContext, best: Float64Array, seconds: number): void | Promise<void>;
}
