import { mean, sum } from "./numbers.ts";
import { type ProgramSummary, ranked } from "./program.ts";
import { sketchDistance } from "./sketch.ts";

const BINS = 10;
const CAPACITY = 1000;

interface Member {
  program: ProgramSummary;
  /** Its distances to all other members, added up. */
  distance: number;
}

/** The programs of one plan generation, in order of arrival. */
export type Population = readonly Member[];

export function membersOf(population: Population): ProgramSummary[] {
  return population.map(({ program }) => program);
}

export function admit(population: Population, program: ProgramSummary, capacity = CAPACITY): Population {
  const distances = population.map((member) => sketchDistance(member.program.sketch, program.sketch));
  const grown = [
    ...population.map((member, index) => ({ program: member.program, distance: member.distance + distances[index] })),
    { program, distance: sum(distances) },
  ];
  return grown.length > capacity ? evictOne(grown) : grown;
}

function evictOne(population: Population): Population {
  const members = membersOf(population);
  const owners = new Set(gridOf(population).owners(members).values());
  const rivals = ranked(members).slice(1);
  const evicted = rivals.findLast((program) => !owners.has(program)) ?? rivals[rivals.length - 1];
  return population
    .filter(({ program }) => program !== evicted)
    .map(({ program, distance }) => ({ program, distance: distance - sketchDistance(program.sketch, evicted.sketch) }));
}

export interface Grid {
  cellOf(program: ProgramSummary): number;
  /** The best of `programs` in each cell that they reach. */
  owners(programs: readonly ProgramSummary[]): Map<number, ProgramSummary>;
}

/**
 * The MAP-Elites grid over complexity and diversity. Its ranges are those of the members, so it needs no state
 * of its own. Programs of other plans are placed on it too, at the rim if they lie outside.
 */
export function gridOf(population: Population): Grid {
  const others = Math.max(1, population.length - 1);
  const diversities = new Map(population.map(({ program, distance }) => [program.id, distance / others]));
  const diversityOf = ({ id, sketch }: ProgramSummary): number =>
    diversities.get(id) ?? mean(population.map(({ program }) => sketchDistance(program.sketch, sketch)));
  const complexityBin = binsOver(population.map(({ program }) => program.size));
  const diversityBin = binsOver([...diversities.values()]);
  const cellOf = (program: ProgramSummary): number =>
    complexityBin(program.size) * BINS + diversityBin(diversityOf(program));

  return {
    cellOf,
    owners(programs) {
      const owners = new Map<number, ProgramSummary>();
      for (const program of ranked(programs)) {
        const cell = cellOf(program);
        if (!owners.has(cell)) owners.set(cell, program);
      }
      return owners;
    },
  };
}

function binsOver(values: readonly number[]): (value: number) => number {
  const low = Math.min(...values);
  const high = Math.max(...values);
  return (value) => {
    if (value <= low) return 0;
    return value >= high ? BINS - 1 : Math.floor(((value - low) / (high - low)) * BINS);
  };
}
