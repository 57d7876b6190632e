import { componentsOf, type Plan } from "../../method/plan.ts";
import type { Draft } from "../../method/program.ts";
import { type CatalogueContext, factsOf, kitIn } from "./context.ts";
import { parametersIn } from "./parameters.ts";

/** The coder: a short program that calls the kit's components. A step with no time is deactivated. */
export function draftOf(plan: Plan, context: CatalogueContext): Draft {
  const steps = plan.steps.map(({ component, annotation, share }) => {
    const parameters = Object.entries(parametersIn(annotation, factsOf(component, context))).map(
      ([name, value]) => `${name}: ${value}`,
    );
    const settings = share > 0 ? `parameters: { ${parameters.join(", ")} }` : `skipped: ${JSON.stringify(annotation)}`;
    return `  { component: ${component}, share: ${share}, ${settings} },`;
  });
  const code = [
    'import { runPlan } from "heurevo/kit";',
    `import { ${[...componentsOf(plan), "problem"].sort().join(", ")} } from "${kitIn(context).module}";`,
    "",
    "await runPlan(problem, [",
    ...steps,
    "]);",
    "",
  ];
  return { code: code.join("\n"), plan };
}
