import { sum } from "../../../../src/kit/sum.ts";
import type { Schedule } from "../scheduler.ts";

/** Schedules that are kept apart, so that the shortest does not crowd out all others before they have matured. */
export class Population {
  readonly members: Schedule[];
  /** The longest makespan of a member. */
  worst = 0;

  constructor(members: Schedule[]) {
    this.members = members;
    this.#findWorst();
  }

  /** The mean distance between members. */
  spread(): number {
    const { members } = this;
    const gaps = members.map((member, index) => distance(member, members[(index + 1) % members.length], Infinity));
    return sum(gaps) / gaps.length;
  }

  /**
   * A child competes with the members within `radius` of it, or else with the worst of all. Returns the loser, whose
   * arrays are free for the next child.
   */
  admit(child: Schedule, radius: number): Schedule {
    const { members } = this;
    if (child.makespan > this.worst) return child;
    let rival = -1;
    for (let index = 0; index < members.length; index++) {
      if (distance(child, members[index], radius) > radius) continue;
      if (members[index].makespan < child.makespan) return child;
      if (rival < 0 || members[index].makespan > members[rival].makespan) rival = index;
    }
    if (rival < 0) rival = members.findIndex(({ makespan }) => makespan === this.worst);
    // The child goes last, so that of equally bad members the oldest is the next to leave.
    const [loser] = members.splice(rival, 1);
    members.push(child);
    this.#findWorst();
    return loser;
  }

  #findWorst(): void {
    this.worst = this.members.reduce((longest, { makespan }) => Math.max(longest, makespan), 0);
  }
}

/** The sum of the differences of starts, counted only until it passes `limit`. */
function distance({ start: one }: Schedule, { start: other }: Schedule, limit: number): number {
  let total = 0;
  for (let activity = one.length - 1; activity >= 0 && total <= limit; activity--) {
    total += Math.abs(one[activity] - other[activity]);
  }
  return total;
}
