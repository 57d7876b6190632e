import { expect, test } from "vitest";
import { describeRuntime, SandboxSettings } from "../../src/sandbox/index.ts";
import { job } from "./knapsack.ts";
import { open } from "./needs.ts";

const building = { timeout: 900_000 };

test.for([
  ["node", "highs"],
  ["python", "highs"],
  ["python", "cp-sat"],
  ["python", "scip"],
  ["python", "gurobi"],
  ["cpp", "highs"],
] as const)(
  "the program in the guide to %s with %s reaches the optimum",
  building,
  async ([runtime, solver], context) => {
    const { language, guide } = await describeRuntime(SandboxSettings.parse({ runtime, solver }), 30);
    const code = guide.split(`\`\`\`${language}\n`)[1].split("```")[0];
    const sandbox = await open(context, { runtime, solver });
    const { execution } = await sandbox.run(job(code, { steps: 2 }));
    expect(execution).toMatchObject({ verdict: "valid", log: "", steps: [{ objective: 160 }, { objective: 220 }] });
  },
);

test("a guide states the limits in force, and only the chosen solver", async () => {
  const settings = SandboxSettings.parse({ runtime: "python", solver: "scip", maxMemory: 777 });
  const { guide } = await describeRuntime(settings, 120);
  for (const fact of ["120 s", "2.9 s later", "777 MB", "pyscipopt"]) expect(guide).toContain(fact);
  expect(guide).not.toMatch(/gurobi|highs|\bkit\b/i);
});

test("Gurobi's size limit is mentioned only where no licence is given", async () => {
  const guideFor = async (gurobiLicence?: string) =>
    (await describeRuntime(SandboxSettings.parse({ runtime: "python", solver: "gurobi", gurobiLicence }), 5)).guide;
  expect(await guideFor()).toContain("size-limited");
  expect(await guideFor("gurobi.lic")).not.toContain("size-limited");
});
