import { type Chapter, isBookkeeping, isReceipt, type Step } from "./step.ts";

/** A step that is shown, with the shown steps that it led to. */
export interface Branch {
  step: Step;
  branches: Branch[];
}

export interface Outline {
  chapter: Chapter;
  branches: Branch[];
}

export interface Focus {
  matches(step: Step): boolean;
  /** Shows bookkeeping too. */
  all?: boolean;
}

/** What matches, under its causes. Chapters with nothing to show are left out. */
export function outline(chapters: Iterable<Chapter>, focus: Focus): Outline[] {
  return [...chapters]
    .map((chapter) => ({ chapter, branches: turnByTurn(branchesOf(chapter.roots, focus)) }))
    .filter(({ branches }) => branches.length > 0);
}

function branchesOf(steps: Step[], focus: Focus): Branch[] {
  const shown: Branch[] = [];
  for (const step of steps) {
    const branches = branchesOf(step.effects, focus);
    if (!focus.all && isBookkeeping(step)) for (const branch of branches) shown.push(branch);
    else if (branches.length > 0 || (focus.matches(step) && (focus.all || !isReceipt(step)))) {
      shown.push({ step, branches });
    }
  }
  return shown.sort((a, b) => a.step.place - b.step.place);
}

/** Turns overlap in time. Each reads better with its own events next to it. */
function turnByTurn(branches: Branch[]): Branch[] {
  const groups = new Map<string, Branch[]>();
  for (const branch of branches) {
    const key = turnOf(branch);
    const group = groups.get(key) ?? [];
    group.push(branch);
    groups.set(key, group);
  }
  return [...groups.values()].flat();
}

/** A branch outside any turn stands alone, and a turn that is resumed counts as a new one. */
export function turnOf({ step: { message, sitting } }: Branch): string {
  return `${sitting}/${message.scope.turn ?? message.id}`;
}

/** Each before those that it led to. */
export function stepsIn(branches: Branch[], steps: Step[] = []): Step[] {
  for (const branch of branches) {
    steps.push(branch.step);
    stepsIn(branch.branches, steps);
  }
  return steps;
}
