/**
 * A tiny search whose every model call and every program reports to the test, and waits until it may go on.
 * So a test counts work from outside the product, and strikes at a moment of its choice without any timing.
 */
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { createInterface } from "node:readline";
import type { Prompt } from "../../src/models/model.ts";
import { loadTask } from "../../src/problems/registry.ts";
import type { Lab } from "./lab.ts";
import { startModelServer } from "./model-server.ts";
import { drawFor, fence, programs, roleOf, scriptedAnswers } from "./script.ts";
import { gate } from "./until.ts";

export interface Work {
  /** The same whenever this work is asked for. */
  key: string;
  /** The role of a call, or the split that a program runs on. */
  kind: string;
  /** The API key that a call came with. */
  by?: string;
  /** When its answer was sent, or its program was let go on. */
  answeredAt?: number;
}

export const callKey = (prompt: Prompt) => `${roleOf(prompt)}/${drawFor(prompt)}`;
export const programKey = (variant: number, instance: string) => `${variant}/${instance}`;

export type StandIns = Awaited<ReturnType<typeof startStandIns>>;

/** With `faultySeeds`, what the coder writes crashes at once, and has to be debugged. */
export async function startStandIns(lab: Lab, { faultySeeds = false } = {}) {
  const task = await loadTask("tsp");
  const instances = Object.entries(task.splits).flatMap(([split, names]) =>
    names.map((name) => ({ split, name, firstNodes: task.instance(name)["data/nodes.csv"].split("\n", 3).slice(1) })),
  );

  async function begin(work: Work) {
    standIns.begun.push(work);
    await standIns.onWork(work);
    work.answeredAt = Date.now();
  }

  const witness = createServer((socket) => {
    const lines = createInterface(socket).on("error", () => undefined);
    socket.on("error", () => undefined);
    lab.defer(() => socket.destroy());
    lines.once("line", async (line) => {
      const [variant, firstNodes] = JSON.parse(line);
      const instance = instances.find((each) => String(each.firstNodes) === String(firstNodes));
      if (instance) await begin({ key: programKey(variant, instance.name), kind: instance.split });
      socket.end();
    });
  });
  await once(witness.listen(0, "127.0.0.1"), "listening");
  lab.defer(() => witness.close());

  const reporting = `import { connect } from "node:net";
await new Promise((resolve) => connect(${(witness.address() as AddressInfo).port}, "127.0.0.1").on("close", resolve).resume().write(JSON.stringify([VARIANT, rows.slice(0, 2)]) + "\\n"));
`;
  const program = (variant: number) => programs.typescript(variant).replace("const points", `${reporting}$&`);
  const crashing = (prompt: Prompt) => fence("typescript", `throw new Error("A bug.");\n${program(drawFor(prompt))}`);
  const script = scriptedAnswers({ program, overrides: faultySeeds ? { coder: crashing } : {} });
  const server = await startModelServer({
    async answer(request) {
      const by = request.headers.authorization?.replace("Bearer ", "");
      await begin({ key: callKey(request), kind: roleOf(request), by });
      return script(request);
    },
  });
  lab.defer(() => server.close());

  const standIns = {
    url: server.url,
    /** All work in the order that it began, repeats included. */
    begun: [] as Work[],
    /** Work waits for this. */
    onWork: (_: Work): unknown => undefined,

    /** The arguments of a run. Its programs are not isolated, since they have to reach the test. */
    run: (out: string, ...more: (string | number)[]) => [
      ...["run", "tsp", "--out", out, "--json", "--model", "scripted", "--base-url", server.url, "--sandbox", "none"],
      ...["--islands", 1, "--local-visits", 1, "--programs", 2, "--budget", 600, "--screen", 0, ...more],
    ],

    /** Keeps the first work of a kind waiting until `release`. */
    hold(kind: string) {
      const { opened, open } = gate();
      const earlier = standIns.onWork;
      const holding = { work: undefined as Work | undefined, release: open };
      standIns.onWork = (work) => {
        if (holding.work || work.kind !== kind) return earlier(work);
        holding.work = work;
        return opened;
      };
      return holding;
    },

    /** The keys of work that began more than once. */
    repeats: () => standIns.begun.map(({ key }) => key).filter((key, index, keys) => keys.indexOf(key) < index),
  };
  return standIns;
}
