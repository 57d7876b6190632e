import { type ReviewSettings, reviewProbability } from "../method/contributions.ts";
import { mean } from "../method/numbers.ts";
import type { ComponentStory } from "./answers.ts";
import type { Chronicle } from "./chronicle.ts";

/** As many as fit in a table's cell. */
const CONTRIBUTIONS_SHOWN = 40;

/** Every component that the library has ever held, in the order in which they came. */
export function componentStories({ library, revisions, plans }: Chronicle, settings: ReviewSettings): ComponentStory[] {
  return [...revisions].map(([name, itsRevisions]) => {
    const entry = library.entries.find(({ component }) => component.name === name);
    const history = entry?.history ?? [];
    return {
      name,
      removed: entry === undefined,
      revisions: itsRevisions,
      contributions: history.slice(-CONTRIBUTIONS_SHOWN),
      observations: history.length,
      meanContribution: history.length > 0 ? mean(history) : null,
      reviewChance: history.length > 0 ? reviewProbability(history, settings) : null,
      plans: plans.filter(({ components }) => components.includes(name)).length,
      insights: entry?.insights ?? [],
    };
  });
}
