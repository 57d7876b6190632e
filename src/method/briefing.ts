/** Assembles the agents' briefs. Each quotes a bounded part of the past, however long the run. */
import type { Attempt, ChildBrief, ComponentBrief, PlanBrief, RewriteBrief, SeedBrief, TacticBrief } from "./briefs.ts";
import type { IslandState } from "./island.ts";
import { componentsIn, type Library, type LibraryEntry } from "./library.ts";
import { mean } from "./numbers.ts";
import { type Component, componentsOf, missingComponents, type Plan } from "./plan.ts";
import type { Program, ProgramSummary } from "./program.ts";
import type { RewriteOrder } from "./refinement/order.ts";
import { type Refinement, TACTICS } from "./refinement/state.ts";
import type { CodeSelection, PlanEvidence } from "./selection.ts";

const SIBLINGS = 3;
const PLAN_REPORTS = 8;
const CONTRIBUTIONS = 20;
const TACTICS_SHOWN = 12;

type Lookup = (id: string) => Program;

export function briefSeed(plan: Plan, library: Component[]): SeedBrief {
  const used = componentsOf(plan);
  return { plan, components: library.filter(({ name }) => used.includes(name)) };
}

export function briefChild(
  state: IslandState,
  selection: CodeSelection,
  programOf: Lookup,
  library: Component[],
): ChildBrief {
  const parent = programOf(selection.parent);
  const line = [selection.parent, ...selection.ancestors];
  return {
    parent,
    library,
    removed: missingComponents(parent.plan, library),
    top: selection.top.map(programOf),
    inspirations: selection.inspirations.map(programOf),
    lineage: state.archive
      .filter(({ id }) => line.includes(id))
      .reverse()
      .map((program) => attemptOf(state, program)),
    siblings: childrenOf(state, parent.id),
  };
}

function attemptOf({ reports }: IslandState, { id, fitness, gap }: ProgramSummary): Attempt {
  const report = reports.findLast(({ program }) => program === id)?.report;
  return { id, fitness, gap, report: report ? { summary: report.summary, code: report.code } : null };
}

function childrenOf(state: IslandState, parent: string): Attempt[] {
  const children = state.archive.filter((program) => program.parent === parent);
  return children.slice(-SIBLINGS).map((program) => attemptOf(state, program));
}

export const PLANLESS_SEED: RewriteBrief = {
  mode: "explore",
  tactic: null,
  parent: null,
  inspirations: [],
  siblings: [],
};

export function briefRewrite(state: IslandState, order: RewriteOrder, programOf: Lookup): RewriteBrief {
  const { parent, inspirations } = order;
  return {
    ...order,
    parent: programOf(parent),
    inspirations: inspirations.map(programOf),
    siblings: childrenOf(state, parent),
  };
}

export function briefTactics({ tacticsTried }: Refinement, best: Program): TacticBrief {
  return { best, count: TACTICS.asked, tried: tacticsTried.slice(-TACTICS_SHOWN) };
}

export function briefPlanReview(
  state: IslandState,
  evidence: PlanEvidence,
  programOf: Lookup,
  library: Component[],
): PlanBrief {
  const top = evidence.top.map(programOf);
  const planOf = (id: string): PlanBrief["best"] => {
    const { code: _, ...measured } = programOf(id);
    return measured;
  };
  return {
    top,
    sameIsland: evidence.sameIsland.map(planOf),
    otherIslands: evidence.otherIslands.map(planOf),
    best: planOf(evidence.best),
    library,
    removed: missingComponents(top[0].plan, library),
    feedback: state.reports
      .slice(-PLAN_REPORTS)
      .map(({ program, report }) => ({ program, outcome: report.summary.outcome, ...report.plan })),
  };
}

export function briefComponentReview(library: Library, selected: LibraryEntry[]): ComponentBrief {
  return {
    reviewed: selected.map(({ component, history, insights }) => ({
      component,
      observations: history.length,
      meanContribution: mean(history),
      latestContributions: history.slice(-CONTRIBUTIONS),
      insights,
    })),
    suggestions: library.suggestions,
    library: componentsIn(library),
  };
}
