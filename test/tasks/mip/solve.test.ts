import path from "node:path";
import { expect, test } from "vitest";
import { importModels } from "../../../src/api/import-mip.ts";
import { solve } from "../../../src/api/solve.ts";
import { verify } from "../../../src/api/verify.ts";
import { Fault } from "../../../src/errors.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { saved, WORKSHOP_LP, WORKSHOP_MPS } from "./support.ts";

const listener = { signal: new AbortController().signal, onNotice() {} };

async function workshop(): Promise<string> {
  const out = path.join(scratchFolder(), "shop");
  await importModels([saved(WORKSHOP_LP)], out, { solverSeconds: 0 }, listener);
  return out;
}

test("the reader's notices reach the user", async () => {
  const notices: string[] = [];
  const model = saved(`*SENSE:Maximize\n${WORKSHOP_MPS.replace("OBJSENSE\n    MAX\n", "")}`);
  const solution = saved("open 1\nmake 8\nbatch 4\n");
  const onNotice = (text: string) => notices.push(text);
  expect(await verify(await workshop(), model, solution, { ...listener, onNotice })).toMatchObject({ objective: 34 });
  expect(notices).toEqual([expect.stringContaining(`${model}: it is maximized`)]);
});

test.for([
  ["infeasible", "max\n x\nst\n 2 x = 1\ngen\n x\nend"],
  ["unbounded", "max\n x + y\nst\n x - y <= 1\ngen\n x\nend"],
])("solve fails on a model that is %s, and says so", { timeout: 120_000 }, async ([status, text]) => {
  const model = saved(text);
  const error = await solve(await workshop(), model, { budget: 100 }, listener).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(Fault);
  expect(error.message).toContain(`${model} is ${status}, so no budget`);
});
