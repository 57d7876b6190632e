import { expect } from "vitest";
import type { SearchEvent } from "../../src/method/events.ts";

/** Replays a one-at-a-time history against AdaEvolve's rules, written out again with none of the product's code. */
export function auditRefinement(events: SearchEvent[], firstIsland: number) {
  const fitness = new Map<string, number>();
  const best = (ids: Iterable<string>, count: number) =>
    [...new Set(ids)].sort((a, b) => Number(fitness.get(b)) - Number(fitness.get(a))).slice(0, count);
  const top = (ids: Iterable<string>) => Number(fitness.get(best(ids, 1)[0]));
  const islands: { members: string[]; G: number; R: number; V: number; n: number }[] = [];
  const seen = { explore: 0, exploit: 0, tactic: 0, expectedExplorations: 0, migrations: 0, failed: 0, islands: 0 };
  const records: boolean[] = [];
  let [visits, improved, lastFounding, globalBefore] = [0, 0, 0, -Infinity];
  let tactics: string[] = [];
  let moves: { from: number; to: number; programs: string[] }[] = [];
  const near = (value: number) => expect.closeTo(value, 9);
  const wantsIsland = () =>
    islands.length < 2 || (islands.length < 5 && improved < 0.015 * visits && visits - lastFounding >= 30);
  const wantsTactics = () =>
    tactics.length === 0 && records.length >= 10 && records.slice(-10).filter(Boolean).length < 2;

  for (const event of events) {
    if (event.type === "program.added") fitness.set(event.program.id, event.program.fitness);

    if (event.type === "island.founded") {
      expect([wantsIsland(), event.island]).toEqual([true, firstIsland + islands.length]);
      expect(event.founders).toEqual(best(fitness.keys(), islands.length < 2 ? 20 : 5));
      islands.push({ members: event.founders, G: 0, R: 0, V: 0, n: 0 });
      lastFounding = visits;
    }

    if (event.type === "tactics.proposed") {
      expect(wantsTactics()).toBe(true);
      tactics = [...event.tactics, ...event.tactics].map(({ idea }) => idea);
      expect(tactics).toHaveLength(6);
    }

    if (event.type === "rewrite.ordered") {
      expect([wantsIsland(), wantsTactics(), moves]).toEqual([false, false, []]);
      const counts = islands.map(({ n }) => n);
      const scores = islands.map(({ R, V, n }) => R / V + 1.41 * Math.sqrt(Math.log(visits) / n));
      const chosen =
        Math.min(...counts) < 3 ? counts.indexOf(Math.min(...counts)) : scores.indexOf(Math.max(...scores));
      expect(event.island).toBe(firstIsland + chosen);
      const { members, G } = islands[chosen];
      expect(event.intensity).toEqual(near(0.15 + 0.35 / (1 + Math.sqrt(G))));
      expect(event.tactic?.idea).toBe(tactics.shift());
      expect(event.mode === "tactic").toBe(event.tactic !== null);
      const parents = {
        explore: members,
        exploit: members.slice(0, Math.ceil(members.length / 4)),
        tactic: best(fitness.keys(), 1),
      };
      expect(parents[event.mode]).toContain(event.parent);
      expect(event.inspirations).not.toContain(event.parent);
      seen[event.mode]++;
      if (!event.tactic) seen.expectedExplorations += event.intensity;
      globalBefore = top(fitness.keys());
    }

    if (event.type === "rewrite.finished") {
      const island = islands[event.island - firstIsland];
      const b = top(island.members);
      const gain = Math.max(0, (event.fitness ?? b) - b);
      if (gain > 0) island.G = 0.9 * island.G + 0.1 * Math.min(1, gain / Math.abs(b)) ** 2;
      island.R = 0.9 * island.R + Math.min(1, gain / Math.abs(globalBefore));
      island.V = 0.9 * island.V + 1;
      island.n++;
      expect(event).toMatchObject({ G: near(island.G), R: near(island.R), V: near(island.V), n: island.n });
      if (event.program === null) seen.failed++;
      else {
        island.members = best([...island.members, event.program], 20);
        records.push(Number(event.fitness) > globalBefore);
      }
      improved += Number(gain > 0);
      if (++visits % 15 === 0) {
        moves = islands.map(({ members }, k) => ({
          from: firstIsland + k,
          to: firstIsland + ((k + 1) % islands.length),
          programs: members.slice(0, 5),
        }));
      }
    }

    if (event.type === "programs.migrated") {
      expect(event).toMatchObject({ ...moves.shift(), type: "programs.migrated" });
      const island = islands[event.to - firstIsland];
      island.members = best([...island.members, ...event.programs], 20);
      seen.migrations++;
    }
  }
  return { ...seen, visits, improved, islands: islands.length };
}
