import { setFlagsFromString } from "node:v8";
import { createContext, Script } from "node:vm";
import type { Highs } from "highs";
import { readArguments } from "./arguments.ts";
import type { Countdown } from "./clock.ts";

/** Loading cannot be interrupted, so it is not begun with less time than this. */
const SECONDS_TO_LOAD = 0.3;
/** Below this, HiGHS does not get past setting up a model. */
const SECONDS_TO_RUN = 0.02;
/** Optimizing HiGHS repays its cost after about five seconds of solving, which a shorter budget may not reach. */
const SECONDS_TO_OPTIMIZE = 20;

let loading: Promise<Highs> | undefined;
let scope: { work?: () => void } | undefined;

/** Whether the time left is enough to load HiGHS, if that is still to do, and to run it. */
export function solverFits(clock: Countdown): boolean {
  return clock.secondsLeft() >= (loading ? SECONDS_TO_RUN : SECONDS_TO_LOAD);
}

/** Loads HiGHS now, if there is time, so that the next solve has all of its own. */
export async function prepareSolver(clock: Countdown): Promise<void> {
  await withHighs(clock, () => {});
}

/**
 * Runs `work` with HiGHS, which is loaded on first use, and cuts it off when the time is up.
 *
 * HiGHS looks at its clock only between phases, and can overrun its limit by seconds. The time-out of a script is the
 * one thing that stops WebAssembly on this thread. It leaves the solver's heap in no usable state, so that copy of
 * HiGHS is dropped, and `finally` blocks inside `work` do not run.
 */
export async function withHighs(clock: Countdown, work: (highs: Highs, seconds: number) => void): Promise<void> {
  if (!solverFits(clock)) return;
  loading ??= load();
  const highs = await loading;
  const seconds = clock.secondsLeft();
  if (seconds < SECONDS_TO_RUN) return;

  scope ??= createContext();
  scope.work = () => work(highs, seconds);
  try {
    const timeout = Math.min(2 ** 31, Math.ceil(1000 * seconds));
    new Script("work()").runInContext(scope, { timeout });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    loading = undefined;
  }
}

async function load(): Promise<Highs> {
  // V8 would optimize HiGHS in the background. On one core that halves the speed of the first seconds, and the process
  // cannot exit until the function in hand is compiled, which takes up to a second. With a long budget it does pay to
  // optimize the hottest functions, and only those: V8's own threshold is some fifty times lower.
  setFlagsFromString(
    hasLongBudget() ? "--wasm-tiering-budget=100000000" : "--no-wasm-dynamic-tiering --no-wasm-tier-up",
  );
  // The package's types describe its CommonJS build, whose default export lies one level deeper.
  const { default: loadHighs } = (await import("highs")) as unknown as { default: () => Promise<Highs> };
  return loadHighs();
}

function hasLongBudget(): boolean {
  try {
    return readArguments().timeLimit >= SECONDS_TO_OPTIMIZE;
  } catch {
    // This process is no program, but a command or a test.
    return false;
  }
}
