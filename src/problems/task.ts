import type { ComponentFacts } from "../kit/component.ts";
import type { InstanceFiles, Reference, Sense, Split, Verifier } from "../method/evaluation.ts";

/** The components that programs for one task may import. */
export interface TaskKit {
  /** What programs import, such as `heurevo/kit/tsp`. It exports `problem`, and each component by its name. */
  module: string;
  /** The module's source file. */
  entry: string;
  /** Markdown that tells a model what the module offers besides its components. */
  guide: string;
  components: ComponentFacts[];
}

/** Everything about one problem. A folder under `tasks` default-exports a list of these from `task.ts`. */
export interface Task {
  name: string;
  /** One line for `task list`. */
  summary: string;
  sense: Sense;
  /** Whether every feasible objective is above 0, which the paper's fitness formula needs. */
  positive: boolean;
  /** The problem in words, with every form that its tables take. */
  statement: string;
  /** The mathematical model. */
  model?: string;
  /** The JSON shape of a solution, and what makes it feasible. */
  solutionFormat: string;
  /** The file of a `node` program that builds the model and hands it to the solver. */
  referenceProgram?: string;
  /** The file of the program that `solve` runs. */
  shippedProgram?: string;
  splits: Record<Split, string[]>;
  instance(name: string): InstanceFiles;
  reference(name: string): Reference;
  verifier(instance: InstanceFiles): Verifier;
  /** The instances in a file of the problem's public format. Throws a `UsageError` that names the place. */
  readInstances?(text: string): InstanceFiles[];
  /** A solution in the problem's public format, converted to ours. Throws likewise. */
  readSolution?(text: string): unknown;
  /** A feasible solution as an SVG document. The dashboard shows it as an image, so it cannot run scripts. */
  picture?(instance: InstanceFiles, solution: unknown): string;
  kit?: TaskKit;
}
