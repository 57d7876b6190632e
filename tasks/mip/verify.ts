import { z } from "zod";
import { verifierOf, violation } from "../../src/problems/verifying.ts";
import { breachesOf, type Model, objectiveOf, readModel, snapped } from "./kit/model.ts";
import { dot } from "./kit/sparse.ts";

/** A map, because a record would lose a variable that is called `__proto__`. */
export const Solution = z.object({
  values: z.preprocess(
    (given) => (typeof given === "object" && given && !Array.isArray(given) ? new Map(Object.entries(given)) : given),
    z.map(z.string(), z.number()),
  ),
});

export function valuesOf(model: Model, { values }: z.infer<typeof Solution>): Float64Array {
  return snapped(
    model,
    Float64Array.from(model.names, (name) => values.get(name) ?? 0),
  );
}

export const verifier = verifierOf({
  problem: "mip",
  read(instance) {
    const model = readModel(instance);
    return { ...model, known: new Set(model.names) };
  },
  solution: Solution,
  shape: '{"values": {name: number, …}}',
  violations(model, solution) {
    const { names, lower, upper, rowNames, rowLower, rowUpper } = model;
    const values = valuesOf(model, solution);
    const { fractional, outside, rows } = breachesOf(model, values, 1);
    const unknown = [...solution.values.keys()].filter((name) => !model.known.has(name));
    const describeRow = (row: number): string => {
      const indicator = model.indicators.get(row);
      const condition = indicator ? ` while ${names[indicator.variable]} = ${indicator.value}` : "";
      return `${rowNames[row]} (${excess(dot(model.rows, row, values), rowLower[row], rowUpper[row])}${condition})`;
    };
    return [
      ...violation("Every name is that of a variable, but the model has no", unknown),
      ...violation(
        "Integer variables are whole, but",
        fractional.map((variable) => `${names[variable]} = ${values[variable]}`),
      ),
      ...violation(
        "Every variable keeps within its bounds, but not",
        outside.map((variable) => `${names[variable]} (${excess(values[variable], lower[variable], upper[variable])})`),
      ),
      ...violation("Every row holds, but not", rows.map(describeRow)),
      ...(Number.isFinite(objectiveOf(model, values)) ? [] : ["The objective is a finite number, but it overflows."]),
    ];
  },
  objective: (model, solution) => objectiveOf(model, valuesOf(model, solution)),
});

function excess(value: number, lower: number, upper: number): string {
  const shown = Number(value.toPrecision(12));
  return value < lower ? `${shown} < ${lower}` : `${shown} > ${upper}`;
}
