/** Which programs an agent gets to see. The counts and ratios are those of the paper's hyperparameter table. */
import { z } from "zod";
import type { Random } from "../kit/random.ts";
import type { IslandState } from "./island.ts";
import { gridOf, membersOf } from "./population.ts";
import { type ProgramSummary, ranked } from "./program.ts";

const ELITES = 100;
const EXPLORATION = 0.2;
const EXPLOITATION = 0.7;
const TOP_PROGRAMS = 2;
const ANCESTORS = 3;
/** The strong inspiration is one of this many best programs. */
const STRONG = 5;
const PLAN_EVIDENCE = { top: 2, sameIsland: 3, otherIslands: 5 };

const ids = z.array(z.string());
const idsOf = (programs: readonly ProgramSummary[]): string[] => programs.map(({ id }) => id);

export const CodeSelection = z.object({ parent: z.string(), inspirations: ids, top: ids, ancestors: ids });
export type CodeSelection = z.infer<typeof CodeSelection>;

/** SelectCode. The parent is of the island's current plan; inspirations may be of any. */
export function selectCode({ population, archive }: IslandState, random: Random): CodeSelection {
  const members = membersOf(population);
  const elites = ranked(archive).slice(0, ELITES);
  const parent = selectParent(members, elites, random);
  const top = ranked(members)
    .slice(0, TOP_PROGRAMS)
    .filter((program) => program !== parent);

  const shown = new Set([parent, ...top]);
  const unseen = (programs: readonly ProgramSummary[]): ProgramSummary[] =>
    programs.filter((program) => !shown.has(program));
  const strong = sample(unseen(elites).slice(0, STRONG), 1, random);
  for (const program of strong) shown.add(program);

  const grid = gridOf(population);
  const cells = grid.owners(unseen([...members, ...elites]));
  cells.delete(grid.cellOf(parent));
  const different = sample([...cells.values()], 1, random);

  return {
    parent: parent.id,
    inspirations: idsOf([...strong, ...different]),
    top: idsOf(top),
    ancestors: ancestorsOf(parent, archive),
  };
}

function selectParent(members: ProgramSummary[], elites: ProgramSummary[], random: Random): ProgramSummary {
  const draw = random.next();
  if (draw < EXPLORATION) return random.pick(members);
  if (draw < EXPLORATION + EXPLOITATION) {
    const own = members.filter((member) => elites.includes(member));
    return random.pick(own.length > 0 ? own : members);
  }
  // The better of two uniform draws: the chance falls linearly with rank.
  return ranked(members)[Math.min(random.below(members.length), random.below(members.length))];
}

/** The nearest first. */
function ancestorsOf(program: ProgramSummary, archive: readonly ProgramSummary[]): string[] {
  const ancestors: string[] = [];
  for (let next = program.parent; next !== null && ancestors.length < ANCESTORS; ) {
    const id = next;
    ancestors.push(id);
    next = archive.findLast((other) => other.id === id)?.parent ?? null;
  }
  return ancestors;
}

export interface PlanEvidence {
  /** The best programs under the current plan, the incumbent first. */
  top: string[];
  sameIsland: string[];
  otherIslands: string[];
  best: string;
}

/** Other plans appear through their best programs, since a weak program says little about its plan. */
export function selectPlanEvidence({ island, population, archive }: IslandState, random: Random): PlanEvidence {
  const top = ranked(membersOf(population)).slice(0, PLAN_EVIDENCE.top);
  const own = archive.filter((program) => program.island === island && !top.includes(program));
  const planned = archive.filter(({ steps }) => steps.length > 0);
  const foreign = bestOfEach(planned, (program) => `${program.island}/${program.generation}`).filter(
    (program) => program.island !== island,
  );
  return {
    top: idsOf(top),
    sameIsland: idsOf(sample(own, PLAN_EVIDENCE.sameIsland, random)),
    otherIslands: idsOf(sample(foreign, PLAN_EVIDENCE.otherIslands, random)),
    best: ranked(planned)[0].id,
  };
}

export const FINALISTS = 10;

/** The programs that go to validation, best on training first. Those of retired plans take part too. */
export function selectFinalists(archive: readonly ProgramSummary[], validate: "best" | "all"): ProgramSummary[] {
  const islandBests = bestOfEach(archive, ({ island }) => island);
  return ranked(archive).filter(
    (program, rank) => validate === "all" || rank < FINALISTS || islandBests.includes(program),
  );
}

function bestOfEach(
  programs: readonly ProgramSummary[],
  groupOf: (program: ProgramSummary) => unknown,
): ProgramSummary[] {
  const bests = new Map<unknown, ProgramSummary>();
  for (const program of ranked(programs)) if (!bests.has(groupOf(program))) bests.set(groupOf(program), program);
  return [...bests.values()];
}

function sample<Item>(items: readonly Item[], count: number, random: Random): Item[] {
  return random.shuffle([...items]).slice(0, count);
}
