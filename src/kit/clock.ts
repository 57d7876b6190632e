/** Whatever can say how much time remains. A step's context is one. */
export interface Countdown {
  secondsLeft(): number;
}

/** Seconds since the process started. Start-up counts against the budget, so it counts here. */
export function elapsed(): number {
  return performance.now() / 1000;
}

/** A countdown that ends `seconds` from now. */
export function countdown(seconds: number): Countdown {
  const end = elapsed() + seconds;
  return { secondsLeft: () => Math.max(0, end - elapsed()) };
}
