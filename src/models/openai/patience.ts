import type { Failure } from "./failure.ts";

const FIRST_WAIT_MS = 500;
const LONGEST_WAIT_MS = 60_000;
/** A server that asks for more is asked again anyway, in case its limit has been raised. */
const LONGEST_ASKED_WAIT_MS = 900_000;
/** How long an address from which nothing has ever come is tried. */
const FIRST_CONTACT_MS = 2500;
/** A call that timed out may well have been billed, so it is not repeated without end. */
const MOST_TIMEOUTS = 3;

/** The one retry policy: whether a call tries again after a failure, and when. Each call has its own. */
export class Patience {
  readonly #started = performance.now();
  #failures = 0;
  #timeouts = 0;

  /** Milliseconds to wait, or null to give up. `known` is whether the endpoint has ever answered as an API. */
  after(failure: Failure, known: boolean): number | null {
    this.#failures++;
    if (failure.kind === "timeout") this.#timeouts++;
    if (!this.#mayPass(failure, known)) return null;
    const backoff = Math.min(FIRST_WAIT_MS * 2 ** (this.#failures - 1), LONGEST_WAIT_MS);
    // The jitter keeps calls that failed together from returning together.
    return Math.max(backoff, Math.min(failure.retryAfter ?? 0, LONGEST_ASKED_WAIT_MS)) * (1 + Math.random() / 4);
  }

  #mayPass({ kind }: Failure, known: boolean): boolean {
    switch (kind) {
      case "rate-limit":
      case "outage":
        return true;
      case "timeout":
        return this.#timeouts < MOST_TIMEOUTS;
      case "unreachable":
        return known || performance.now() - this.#started < FIRST_CONTACT_MS;
      // From an endpoint that has worked, these come from a proxy whose server is away.
      case "not-an-api":
      case "wrong-api":
        return known;
      default:
        return false;
    }
  }
}
