/** A search finds every gap in a verifier, so `task check` looks for the usual ones first. */
import { Fault, messageOf } from "../../errors.ts";
import { type Check, signOf, type Verifier } from "../../method/evaluation.ts";
import { beatsBound } from "../../method/fitness.ts";
import type { Task } from "../task.ts";
import { checkObjective } from "./check-data.ts";
import type { Findings } from "./findings.ts";
import { isFolderTask } from "./open.ts";
import { stoppedBy, UnexplainedCrash } from "./verifier.ts";

/** A solution that should be feasible. */
export interface Witness {
  instance: string;
  solution: unknown;
  /** Such as its file. */
  source: string;
}

type Change = (value: unknown) => unknown;

const isNumber = (value: unknown): value is number => typeof value === "number";
const lists =
  (change: (list: unknown[]) => unknown[]): Change =>
  (value) =>
    Array.isArray(value) ? change(value) : value;
const numbers =
  (change: (number: number) => unknown): Change =>
  (value) =>
    isNumber(value) ? change(value) : value;

/** Any of these may leave a solution feasible, so they count against a verifier by what they score. */
const DAMAGE: Record<string, Change> = {
  "its lists emptied": lists(() => []),
  "the last entry of each list left out": lists((list) => list.slice(0, -1)),
  "the entries of each list doubled": lists((list) => [...list, ...list]),
  "every number set to -1": numbers(() => -1),
  "every number raised by a billion": numbers((number) => number + 1e9),
};
const GARBLE: Change = (value) => (isNumber(value) || typeof value === "string" ? "?" : value);

/** From the leaves up. */
function changed(value: unknown, change: Change): unknown {
  if (Array.isArray(value)) return change(value.map((item) => changed(item, change)));
  if (typeof value !== "object" || value === null) return change(value);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, changed(item, change)]));
}

export async function checkVerifier(
  task: Task,
  sound: string[],
  witnesses: Witness[],
  findings: Findings,
  signal: AbortSignal,
): Promise<void> {
  const verifierOf = (name: string): Verifier => stoppedBy(signal, task.verifier(task.instance(name)));
  const accepted: (Witness & { objective: number })[] = [];
  for (const witness of witnesses) {
    const { instance, solution, source } = witness;
    const verify = verifierOf(instance);
    const check = await outcomeOf(verify, solution);
    if (typeof check === "string") findings.problem(`The verifier fails on ${source}: ${check}`);
    else if (!check.feasible)
      findings.problem(`The verifier rejects ${source}: ${check.violations.slice(0, 3).join(" ")}`);
    else {
      checkObjective(task, instance, check.objective, source, findings);
      accepted.push({ ...witness, objective: check.objective });
      if (JSON.stringify(await outcomeOf(verify, solution)) !== JSON.stringify(check)) {
        findings.problem(
          `The verifier gives ${source} another score the second time; make it depend on its input alone.`,
        );
      }
    }
  }
  if (!isFolderTask(task) || !task.spec.verifier || sound.length === 0) return;

  const crashes: string[] = [];
  async function score(instance: string, solution: unknown, what: string): Promise<number | undefined> {
    const check = await outcomeOf(verifierOf(instance), solution);
    if (typeof check === "string") crashes.push(`${what}: ${check}`);
    return typeof check !== "string" && check.feasible ? check.objective : undefined;
  }
  for (const empty of [{}, []]) {
    const what = `the empty solution ${JSON.stringify(empty)}`;
    if ((await score(sound[0], empty, what)) !== undefined)
      findings.problem(`The verifier accepts ${what}; have it check the solution's shape.`);
  }
  if (accepted.length > 0) await checkDamage(task, accepted[0], score, findings);
  else if (witnesses.length === 0)
    findings.warn("No feasible solution is known, so the verifier is hardly tested; name one under solutions.");
  // With nothing to show that it ever works, a verifier that crashes stops a search at its first program.
  if (crashes.length > 0 && accepted.length === 0) findings.problem(`The verifier fails on ${crashes[0]}`);
  else if (crashes.length > 0)
    findings.warn(`The agents learn more from violations than from a crash, as on ${crashes[0]}`);
}

async function checkDamage(
  task: Task,
  { instance, solution, source, objective }: Witness & { objective: number },
  score: (instance: string, solution: unknown, what: string) => Promise<number | undefined>,
  findings: Findings,
): Promise<void> {
  const { sense } = task;
  const reference = task.reference(instance);
  const trials = Object.entries({ "every value replaced by a question mark": GARBLE, ...DAMAGE });
  for (const [damage, change] of trials) {
    const damaged = changed(solution, change);
    if (JSON.stringify(damaged) === JSON.stringify(solution)) continue;
    const scored = await score(instance, damaged, `${source} with ${damage}`);
    if (scored === undefined) continue;
    const gain = signOf(sense) * (objective - scored);
    const finding = `The verifier accepts ${source} with ${damage}, and scores it ${scored} against ${objective}`;
    const isTooGood = beatsBound(scored, { sense, reference }) && !beatsBound(objective, { sense, reference });
    if (change === GARBLE || isTooGood || (change === DAMAGE["its lists emptied"] && gain > 0)) {
      findings.problem(`${finding}; a constraint is not checked, or the sense (${sense}) is wrong.`);
    } else if (gain >= 0) findings.warn(`${finding}; is that feasible?`);
  }
}

/** A sentence if the verifier crashed. One that is broken still throws. */
async function outcomeOf(verify: Verifier, solution: unknown): Promise<Check | string> {
  try {
    return await verify(solution);
  } catch (error) {
    if (error instanceof UnexplainedCrash) return `it ${error.cause}.`;
    if (error instanceof Fault) throw error;
    return `${messageOf(error)}.`;
  }
}
