import type { Random } from "../kit/random.ts";
import { type ReviewSettings, reviewProbability, stepContributions } from "./contributions.ts";
import type { EventOf, Fold, LibraryChange, SearchEvent } from "./events.ts";
import type { Component } from "./plan.ts";
import type { ComponentInsight } from "./report.ts";

/** Only this many of the latest insights are kept, so that prompts stay the same size however long the run. */
const RECENT_INSIGHTS = 8;

/** Additions stop here, for the same reason. */
export const MAX_COMPONENTS = 30;

export interface LibraryEntry {
  component: Component;
  /** Step contributions observed since the description last changed. */
  history: number[];
  insights: ComponentInsight[];
}

/** What the librarian knows. */
export interface Library {
  entries: LibraryEntry[];
  /** Additions that the interpreter proposed and no review has seen. */
  suggestions: ComponentInsight[];
  firstSteps: { total: number; count: number };
}

export const libraryFold: Fold<Library> = {
  initial: { entries: [], suggestions: [], firstSteps: { total: 0, count: 0 } },
  types: ["library.created", "library.reviewed", "program.added", "program.interpreted"],
  apply(library: Library, event: SearchEvent): Library {
    switch (event.type) {
      case "library.created":
        return { ...library, entries: event.components.map(newEntry) };
      case "library.reviewed":
        return {
          ...library,
          entries: event.changes.reduce(applyChange, library.entries),
          suggestions: library.suggestions.filter(({ component }) => !event.suggested.includes(component)),
        };
      case "program.added":
        return observe(library, event);
      case "program.interpreted":
        return collectInsights(library, event.report.components);
      default:
        return library;
    }
  },
};

function newEntry(component: Component): LibraryEntry {
  return { component, history: [], insights: [] };
}

/** A removal rewrites no plan: those that use the component drop it at their next review. */
function applyChange(entries: LibraryEntry[], change: LibraryChange): LibraryEntry[] {
  const isTarget = ({ component }: LibraryEntry): boolean => component.name === change.name;
  if (change.action === "remove") return entries.filter((entry) => !isTarget(entry));
  const { action, reason: _, ...component } = change;
  if (action === "add") return [...entries, newEntry(component)];
  return entries.map((entry) => (isTarget(entry) ? { ...entry, component, history: [] } : entry));
}

function observe(library: Library, { program, globalIncumbent }: EventOf<"program.added">): Library {
  const steps = program.steps.flatMap(({ component, fitness }) => (fitness === null ? [] : [{ component, fitness }]));
  if (steps.length === 0) return library;
  const { total, count } = library.firstSteps;
  const firstSteps = { total: total + steps[0].fitness, count: count + 1 };
  // Seeds enter the first-step mean, but only visits yield contributions.
  if (program.parent === null || globalIncumbent === null || count === 0) return { ...library, firstSteps };

  const bestSoFar = steps.map(({ fitness }) => fitness);
  const contributions = stepContributions(bestSoFar, total / count, globalIncumbent);
  const entries = library.entries.map((entry) => {
    const own = contributions.filter((_, index) => steps[index].component === entry.component.name);
    return own.length > 0 ? { ...entry, history: [...entry.history, ...own] } : entry;
  });
  return { ...library, entries, firstSteps };
}

function collectInsights(library: Library, insights: ComponentInsight[]): Library {
  const entries = library.entries.map((entry) => {
    const own = insights.filter(({ component }) => component === entry.component.name);
    return { ...entry, insights: [...entry.insights, ...own].slice(-RECENT_INSIGHTS) };
  });
  const additions = insights.filter(({ operation }) => operation === "propose-add");
  return { ...library, entries, suggestions: [...library.suggestions, ...additions].slice(-RECENT_INSIGHTS) };
}

/** SelectComponents: of those that the plan uses and that have been observed, the weak are likeliest. */
export function selectComponents(
  { entries }: Library,
  planComponents: readonly string[],
  settings: ReviewSettings,
  random: Random,
): LibraryEntry[] {
  return entries.filter(
    ({ component, history }) =>
      planComponents.includes(component.name) &&
      history.length > 0 &&
      random.next() < reviewProbability(history, settings),
  );
}

export function componentsIn({ entries }: Library): Component[] {
  return entries.map(({ component }) => component);
}
