import type { SearchEvent } from "../../src/method/events.ts";
import type { ProgramSummary } from "../../src/method/program.ts";
import { sketchOf } from "../../src/method/sketch.ts";

export function programOf(id: string, fitness: number, rest: Partial<ProgramSummary> = {}): ProgramSummary {
  const steps = [{ component: "search", fitness }];
  return {
    id,
    island: 0,
    generation: 0,
    parent: null,
    inspirations: [],
    fitness,
    gap: null,
    steps,
    size: 100,
    sketch: sketchOf("the same code"),
    ...rest,
  };
}

export function added(program: ProgramSummary, globalIncumbent: number | null = 0): SearchEvent {
  return { type: "program.added", program, globalIncumbent };
}
