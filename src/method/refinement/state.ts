import type { EventOf, SearchEvent } from "../events.ts";
import { type ProgramSummary, ranked } from "../program.ts";
import type { RewriteOrder, RewriteStatistics, Tactic } from "./order.ts";

export const POPULATION = 20;
/** How many of the latest children the test for stagnation looks at. */
export const WINDOW = 10;
/** How many tactics are asked for at a time, and how often each is used. */
export const TACTICS = { asked: 3, uses: 2 };

export interface FreeIsland {
  /** The numbers go on from those of the islands with plans. */
  island: number;
  /** Best first. */
  members: ProgramSummary[];
  statistics: RewriteStatistics;
}

/** What the scheduler knows of the refinement phase. */
export interface Refinement {
  islands: FreeIsland[];
  turnsStarted: number;
  /** Those of the turns in flight. */
  orders: Record<string, RewriteOrder>;
  /** The round that began last. */
  latest: { round: number; island: number } | null;
  visits: number;
  /** Visits that gave their island a new best. */
  improvements: number;
  visitsAtLastFounding: number;
  /** For each of the latest children, whether it was the run's best when it came. */
  records: boolean[];
  /** One entry for each use that is still to come. */
  tacticsDue: Tactic[];
  tacticsTried: { idea: string; improved: boolean }[];
}

export const noRefinement: Refinement = {
  islands: [],
  turnsStarted: 0,
  orders: {},
  latest: null,
  visits: 0,
  improvements: 0,
  visitsAtLastFounding: 0,
  records: [],
  tacticsDue: [],
  tacticsTried: [],
};

/** `archive` holds every program that the event names. */
export function refine(state: Refinement, event: SearchEvent, archive: readonly ProgramSummary[]): Refinement {
  const named = (ids: (string | null)[]): ProgramSummary[] => archive.filter(({ id }) => ids.includes(id));
  switch (event.type) {
    case "island.founded": {
      const island = { island: event.island, members: ranked(named(event.founders)), statistics: FRESH };
      return { ...state, islands: [...state.islands, island], visitsAtLastFounding: state.visits };
    }
    case "rewrite.ordered": {
      const { turn, round, island, mode, parent, inspirations, tactic } = event;
      return {
        ...state,
        orders: { ...state.orders, [turn]: { mode, parent, inspirations, tactic } },
        latest: { round, island },
        tacticsDue: tactic ? state.tacticsDue.slice(1) : state.tacticsDue,
      };
    }
    case "rewrite.finished":
      return admit(finish(state, event), event.island, named([event.program]));
    case "program.added":
      // A run that is extended goes back to its plans, and refinement then goes on from the best of both.
      if (state.islands.some(({ island }) => island === event.program.island)) return state;
      return state.islands.reduce((next, { island }) => admit(next, island, [event.program]), state);
    case "programs.migrated":
      return admit(state, event.to, named(event.programs));
    case "tactics.proposed":
      return {
        ...state,
        tacticsDue: Array.from({ length: TACTICS.uses }, () => event.tactics).flat(),
        tacticsTried: [...state.tacticsTried, ...event.tactics.map(({ idea }) => ({ idea, improved: false }))],
        // An agent that had nothing usable to say is asked again only after another window.
        records: event.tactics.length > 0 ? state.records : [],
      };
    default:
      return state;
  }
}

const FRESH: RewriteStatistics = { G: 0, R: 0, V: 0, n: 0 };

function finish(state: Refinement, event: EventOf<"rewrite.finished">): Refinement {
  const { turn, island, program, improved, record, G, R, V, n } = event;
  const { [turn]: order, ...orders } = state.orders;
  return {
    ...state,
    islands: state.islands.map((each) => (each.island === island ? { ...each, statistics: { G, R, V, n } } : each)),
    orders,
    visits: state.visits + 1,
    improvements: state.improvements + Number(improved),
    records: program === null ? state.records : [...state.records, record].slice(-WINDOW),
    tacticsTried: state.tacticsTried.map((tried) =>
      record && tried.idea === order.tactic?.idea ? { ...tried, improved: true } : tried,
    ),
  };
}

/** Above its size, an island loses its worst. */
function admit(state: Refinement, island: number, programs: ProgramSummary[]): Refinement {
  const grown = (members: ProgramSummary[]): ProgramSummary[] =>
    ranked([...new Set([...members, ...programs])]).slice(0, POPULATION);
  const islands = state.islands.map((each) =>
    each.island === island ? { ...each, members: grown(each.members) } : each,
  );
  return { ...state, islands };
}
