import { expect, test } from "vitest";
import { defineTask, evolve, z } from "../../src/index.ts";
import type { Prompt } from "../../src/models/model.ts";
import { open } from "../sandbox/needs.ts";
import { startModelServer } from "../support/model-server.ts";
import { scratchFolder } from "../support/scratch.ts";
import { fence, scriptedAnswers } from "../support/script.ts";

// Greedy packing takes the first item, for 10. Only the solver finds the other two, for 14.
const rows = [
  [10, 6],
  [7, 5],
  [7, 5],
];
const knapsack = defineTask({
  name: "knapsack",
  sense: "max",
  statement: "Choose items of the greatest value that fit into the capacity.",
  solution: z.object({ items: z.array(z.int()) }),
  instances: {
    train: [
      {
        name: "small",
        parameters: { capacity: 10 },
        tables: { items: { description: "Items.", columns: ["value", "weight"], rows } },
      },
    ],
  },
  verify(_, { items }) {
    const total = (column: number) => items.reduce((sum, item) => sum + rows[item][column], 0);
    return total(1) <= 10 ? { objective: total(0) } : { violations: ["too heavy"] };
  },
});

/** The knapsack program that the prompt itself shows as the way to use the solver. */
function exampleIn({ system }: Prompt, comment = "") {
  const [, language, code] = /shows the mechanics:\n\n```(\w+)\n([\s\S]*?)\n```/.exec(system) ?? [];
  return fence(language, `${code}\n${comment && `${language === "python" ? "#" : "//"} ${comment}`}`);
}

test.for([
  { runtime: "node", solver: "highs" },
  { runtime: "python", solver: "highs" },
  { runtime: "python", solver: "cp-sat" },
  { runtime: "python", solver: "scip" },
  { runtime: "python", solver: "gurobi" },
] as const)(
  "a search through the real client solves with $solver in $runtime",
  { timeout: 600_000 },
  async (settings, context) => {
    await open(context, settings);
    const overrides = {
      coder: (prompt: Prompt) => exampleIn(prompt),
      "code-improver": (prompt: Prompt) => exampleIn(prompt, "Revised."),
    };
    const server = await startModelServer({ answer: scriptedAnswers({ overrides }) });
    context.onTestFinished(() => server.close());
    const tiny = { islands: 1, localVisits: 1, programs: 2, budget: 30, screen: 0, kit: false };
    const summary = await evolve(knapsack, {
      ...settings,
      ...tiny,
      model: "scripted",
      baseUrl: server.url,
      out: scratchFolder(),
    }).result;
    expect(summary).toMatchObject({
      attempts: { validAtFirstTry: 2 },
      best: { steps: [{ objective: 10 }, { objective: 14 }] },
    });
  },
);
