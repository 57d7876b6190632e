import type { Fold, SearchEvent } from "./events.ts";
import { admit, type Population } from "./population.ts";
import type { ProgramSummary } from "./program.ts";
import type { Report } from "./report.ts";

/** What an island knows. */
export interface IslandState {
  island: number;
  /** −1 until the first seed. */
  generation: number;
  population: Population;
  /** The current generation's feedback. A retired plan's reports stay in the journal only. */
  reports: { program: string; report: Report }[];
  /** Every validated program of the run, as a source of inspiration. */
  archive: ProgramSummary[];
  seedsAbandoned: number;
  /** Valid programs, on any island, since a candidate was last rejected. */
  soundInARow: number;
}

export function islandFold(island: number): Fold<IslandState> {
  return {
    initial: { island, generation: -1, population: [], reports: [], archive: [], seedsAbandoned: 0, soundInARow: 0 },
    types: ["program.added", "program.interpreted", "seed.abandoned", "candidate.rejected"],
    apply,
  };
}

function apply(state: IslandState, event: SearchEvent): IslandState {
  switch (event.type) {
    case "program.added": {
      const { program } = event;
      const known = { ...state, archive: [...state.archive, program], soundInARow: state.soundInARow + 1 };
      if (program.island !== state.island || program.generation < state.generation) return known;
      if (program.generation === state.generation) return { ...known, population: admit(state.population, program) };
      return { ...known, generation: program.generation, population: admit([], program), reports: [] };
    }
    case "program.interpreted": {
      const isMember = event.island === state.island && state.population.at(-1)?.program.id === event.program;
      return isMember
        ? { ...state, reports: [...state.reports, { program: event.program, report: event.report }] }
        : state;
    }
    case "candidate.rejected":
      return { ...state, soundInARow: 0 };
    case "seed.abandoned":
      return event.island === state.island ? { ...state, seedsAbandoned: state.seedsAbandoned + 1 } : state;
    default:
      return state;
  }
}

/** A candidate has its turn's id. Fresh attempts at the first seed p1 are p1.2, p1.3 and so on. */
export function candidateId(turn: string, seedsAbandoned: number): string {
  return seedsAbandoned === 0 ? turn : `${turn}.${seedsAbandoned + 1}`;
}

/** A trial run costs up to a twentieth of an evaluation, so it pays only while more than one program in twenty fails. */
export function isWorthScreening({ soundInARow }: IslandState): boolean {
  return soundInARow < 20;
}
