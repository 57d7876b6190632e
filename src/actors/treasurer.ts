import { z } from "zod";
import type { Post } from "../bus/post.ts";
import type { Fold } from "../method/events.ts";
import { sum } from "../method/numbers.ts";
import { FundsSpent, ReserveFunds } from "./protocol.ts";
import { viewOf } from "./records.ts";
import type { Stage } from "./stage.ts";

/** Announcements can be lost, so waiting calls are also looked at this often. */
const RECHECK_MS = 1000;

/** Keeps the cost cap: a call starts only if what is spent, and the most that calls in flight can cost, leave room for it. */
export function startTreasurer(stage: Stage, cap: number, onExhausted: () => void): void {
  const mailbox = stage.mailbox("treasurer");
  const inFlight = new Map<string, number>();
  const waiting: { call: string; dollars: number; post: Post; grant(): void }[] = [];
  let exhausted = false;

  const spending: Fold<number> = {
    initial: 0,
    types: ["agent.answered"],
    apply(spent, event) {
      if (event.type !== "agent.answered") return spent;
      inFlight.delete(event.call);
      return spent + (event.cost ?? 0);
    },
  };
  const view = viewOf(spending);

  async function grantWhatFits(): Promise<void> {
    if (exhausted || waiting.length === 0) return;
    const spent = await view(waiting[0].post);
    while (!exhausted && waiting.length > 0) {
      const [{ call, dollars, post, grant }] = waiting;
      if (spent + sum([...inFlight.values()]) + dollars <= cap) {
        inFlight.set(call, dollars);
        waiting.shift();
        grant();
      } else if (inFlight.size > 0) {
        return;
      } else {
        exhausted = true;
        onExhausted();
        const cause = `$${spent.toFixed(2)} of the $${cap} cap is spent and the next call could cost $${dollars.toFixed(2)}; resume with a higher --max-cost to go on.`;
        await post.ask(post.subjects.scheduler, FundsSpent, { cause });
      }
    }
  }
  const recheck = (): void => void grantWhatFits().catch(stage.fail);

  mailbox.serve(mailbox.subjects.treasurer, ReserveFunds, ({ call, dollars }, post) => {
    // A call comes again when its worker has died, and must not wait for itself.
    inFlight.delete(call);
    return new Promise<object>((resolve) => {
      waiting.push({ call, dollars, post, grant: () => resolve({}) });
      recheck();
    });
  });
  mailbox.follow(mailbox.subjects.event("agent.answered"), z.unknown(), recheck);
  stage.every(RECHECK_MS, recheck);
}
