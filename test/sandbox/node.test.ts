import { writeFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { packagePath } from "../../src/paths.ts";
import { bundle } from "../../src/sandbox/runtimes/bundle.ts";
import { scratchFolder } from "../support/scratch.ts";
import { job, report } from "./knapsack.ts";
import { open } from "./needs.ts";

function writeKit() {
  const entry = path.join(scratchFolder(), "knapsack.ts");
  const source = [
    'import { parse } from "node:path";',
    'import "heurevo/kit";',
    "export const pick = (): number[] => [Number(parse('2.txt').name)];",
    "export function fail(): never { throw new Error('in the kit'); }",
  ];
  writeFileSync(entry, source.join("\n"));
  return { module: "heurevo/kit/knapsack", entry };
}

test("a CommonJS program runs, and can require the solver", async (context) => {
  const code = `
    const loadHighs = require("highs");
    const __dirname = require("node:path").dirname(__filename);
    async function main() {
      console.log((await loadHighs()).solve("Maximize x Subject To c: x <= 3 End").ObjectiveValue);
      ${report(1, [0])}
    }
    module.exports = { main };
    if (require.main === module) main();`;
  const { execution } = await (await open(context)).run(job(code));
  expect(execution).toMatchObject({ verdict: "valid", log: "3" });
});

test("a module may mix require with top-level await, or make its own", async (context) => {
  const sandbox = await open(context);
  for (const prelude of [
    "",
    'import { createRequire } from "module"; const require = createRequire(import.meta.url);',
  ]) {
    const code = `${prelude} await null; require("fs"); ${report(1, [0])}`;
    expect((await sandbox.run(job(code))).execution).toMatchObject({ verdict: "valid" });
  }
});

test("the kit can be imported only when it is given", async (context) => {
  const [sandbox, kit] = [await open(context), writeKit()];
  const code = `import * as kit from "heurevo/kit"; import { pick } from "${kit.module}";
    console.log(JSON.stringify({ step: 1, solution: { items: pick(), kit: typeof kit } }));`;
  expect((await sandbox.run(job(code, { kit }))).execution).toMatchObject({ verdict: "valid", objective: 120 });
  expect((await sandbox.run(job(code))).execution).toMatchObject({
    verdict: "compile-error",
    message: expect.stringContaining('Cannot import "heurevo/kit"'),
  });
});

test("a crash in the kit shows the kit's line and the program's", async (context) => {
  const kit = writeKit();
  const { execution } = await (await open(context)).run(
    job(`import { fail } from "${kit.module}";\n\nfail();`, { kit }),
  );
  expect(execution.log).toMatch(/at fail \(knapsack\.ts:4:\d+\)\n\s+at program\.ts:3:1/);
});

test("a crash in the solver leaves a short log", async (context) => {
  const code =
    'import loadHighs from "highs"; (await loadHighs()).createModel().addRow(0, 1, { indices: [9], values: [1] });';
  const { execution } = await (await open(context)).run(job(code));
  expect(execution.verdict).toBe("crashed");
  expect(execution.log).toContain("program.ts:1");
  expect(execution.log.length).toBeLessThan(2000);
});

test("bundling pulls no other file of the machine into a program", async () => {
  const folder = scratchFolder();
  const secret = path.join(folder, "secret.json");
  writeFileSync(secret, '"swordfish"');
  const relative = path.relative(packagePath(), folder);
  const map = path.join(folder, "secret.map");
  writeFileSync(map, JSON.stringify({ version: 3, sources: ["swordfish"], mappings: "AAAA" }));

  for (const code of [
    `import secret from "${secret}"; console.log(secret);`,
    `import secret from "./${relative}/secret.json" with { type: "json" }; console.log(secret);`,
    `try { console.log(require("${secret}")); } catch {}`,
    `console.log(await import("./${relative}/" + process.argv[2] + ".json"));`,
    `console.log(require("./${relative}/" + process.argv[2]));`,
    `console.log(1);\n//# sourceMappingURL=file://${map}`,
  ]) {
    expect(JSON.stringify(await bundle({ code, kit: writeKit() })), code).not.toContain("swordfish");
  }
  for (const name of ["zod", "heurevo/kit/../../errors.ts", "highs/../zod", "data:text/javascript,1"]) {
    for (const code of [`\nimport "${name}";`, `\nrequire("${name}");`, `\nawait import("${name}");`]) {
      expect(await bundle({ code, kit: writeKit() }), code).toContain(`program.ts:2: Cannot import "${name}"`);
    }
  }
});
