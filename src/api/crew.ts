import { randomBytes } from "node:crypto";
import { availableParallelism, hostname } from "node:os";
import type { Agents } from "../actors/agent.ts";
import type { RoleHost } from "../actors/custom/host.ts";
import { builtInRoles } from "../actors/roles/index.ts";
import { UsageError } from "../errors.ts";
import { createRandom } from "../kit/random.ts";
import { range } from "../method/numbers.ts";

export function processName(): string {
  return `${hostname()
    .replace(/[^\w-]/g, "-")
    .slice(0, 32)}-${randomBytes(3).toString("hex")}`;
}

export function slotCount(slots: number | undefined, onNotice: (text: string) => void): number {
  const cores = availableParallelism();
  if (slots !== undefined && slots > cores)
    onNotice(`${slots} slots share ${cores} cores here, so programs that compute will score worse than they should.`);
  return slots ?? cores;
}

/** Reads the `agents` setting. */
export function rolesNamed(names: string, known: string[]): string[] {
  if (names === "all" || names === "none") return names === "all" ? known : [];
  const wanted = names.split(",").map((name) => name.trim());
  const unknown = wanted.find((name) => !known.includes(name));
  if (unknown === undefined) return known.filter((name) => wanted.includes(name));
  throw new UsageError(`--agents names "${unknown}", which is no role; use all, none, or some of ${known.join(", ")}.`);
}

export function agentsAmong(names: string[], hosts: RoleHost[]): Omit<Agents, "models"> {
  return {
    roles: builtInRoles.filter(({ name }) => names.includes(name)),
    custom: hosts.filter(({ outline }) => names.includes(outline.name)),
  };
}

/** Shuffles a millisecond of processor time, at best of a few tries, so that other work on the machine does not count. */
export function measureSpeed(): number {
  const random = createRandom(0);
  const items = Int32Array.from(range(2 ** 16));
  const shuffles = 8;
  const speeds = range(8).map(() => {
    const before = process.cpuUsage();
    for (let count = 0; count < shuffles; count++) random.shuffle(items);
    const { user, system } = process.cpuUsage(before);
    return (1000 * shuffles) / Math.max(1, user + system);
  });
  return Math.max(...speeds);
}
