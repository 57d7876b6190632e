/** The fixtures are model-written replies from one search, unedited. examples/model-written describes it. */
import { readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { codeImprover } from "../../src/actors/roles/code-improver.ts";
import { coder } from "../../src/actors/roles/coder.ts";
import { componentImprover } from "../../src/actors/roles/component-improver.ts";
import { componentProposer } from "../../src/actors/roles/component-proposer.ts";
import { interpreter } from "../../src/actors/roles/interpreter.ts";
import { planImprover } from "../../src/actors/roles/plan-improver.ts";
import { planner } from "../../src/actors/roles/planner.ts";
import type { Role } from "../../src/actors/roles/role.ts";
import { componentsOf } from "../../src/method/plan.ts";
import { packagePath } from "../../src/paths.ts";

/** Each request has only what reading and checking look at. */
function replyOf<Request, Reply>(role: Role<Request, Reply>, request: object) {
  const text = readFileSync(path.join(import.meta.dirname, "fixtures/model-written", `${role.name}.md`), "utf8");
  return role.check(
    role.read(text, request as Request, { language: "python", programLimit: 70_000 }),
    request as Request,
  );
}

const library = replyOf(componentProposer, {}).components;
const { plans } = replyOf(planner, { library, count: 2, given: null });

test("the library, the first plans and a reviewed plan are read", () => {
  expect(library.map(({ name }) => name)).toContain("edge-assembly-evolution");
  expect(plans.map(({ steps }) => steps.length)).toEqual([5, 6]);
  expect(componentsOf(replyOf(planImprover, { library }))).toContain("variable-depth-search");
});

test("the improver's edits turn the coder's program into the winner, and its report is read", () => {
  const parent = { ...replyOf(coder, { plan: plans[0] }), score: { fitness: -2 } };
  const child = { ...replyOf(codeImprover, { parent }), score: { fitness: -1 } };
  const winner = readFileSync(packagePath("examples/model-written/program.py"), "utf8");
  expect(child.code).toBe(winner.slice(winner.indexOf("\n") + 1));
  expect(child.plan.steps[2].annotation).not.toBe(parent.plan.steps[2].annotation);

  const report = replyOf(interpreter, { parent, child, library });
  expect(report.summary.outcome).toBe("better");
  expect(report.components.map(({ component }) => component)).toEqual(componentsOf(child.plan));
});

test("a component's revision is read", () => {
  const reviewed = library.map((component) => ({ component }));
  expect(replyOf(componentImprover, { library, reviewed }).changes).toMatchObject([
    { action: "revise", name: "edge-assembly-evolution" },
  ]);
});
