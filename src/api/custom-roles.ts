import { existsSync } from "node:fs";
import path from "node:path";
import type { CustomRole } from "../actors/custom/definition.ts";
import { hostFile, hostObject, type RoleHost } from "../actors/custom/host.ts";
import type { RoleOutline } from "../actors/custom/outline.ts";
import { roleNames } from "../actors/roles/index.ts";
import { UsageError } from "../errors.ts";
import type { Defer } from "./resources.ts";

/** These would be mistaken for one of our actors, or for a word of `--agents`. */
const RESERVED = /^(all|none|catalogue|inbox|(evaluator|reader|worker|memory|island)(-.*)?)$/;

/** Loads the user's roles, and refuses a set that cannot work together. */
export async function openCustomRoles(files: string[], objects: CustomRole[], defer: Defer): Promise<RoleHost[]> {
  const hosts = objects.map(hostObject);
  for (const file of files) {
    if (!existsSync(file)) throw new UsageError(`The role's file ${file} does not exist; check the path.`);
    const host = await hostFile(path.resolve(file));
    defer(() => host.reset());
    hosts.push(host);
  }
  checkTogether(hosts.map(({ outline }) => outline));
  return hosts;
}

function checkTogether(outlines: RoleOutline[]): void {
  const names = [...roleNames];
  const replaced: string[] = [];
  for (const { name, advises, replaces } of outlines) {
    if (names.includes(name) || RESERVED.test(name))
      throw new UsageError(`The name ${name} is taken; give the role another.`);
    const unknown = [...advises, ...replaces].find((role) => !roleNames.includes(role));
    if (unknown)
      throw new UsageError(
        `The role ${name} refers to "${unknown}", which is no built-in role; use one of ${roleNames.join(", ")}.`,
      );
    const twice = replaces.find((role) => replaced.includes(role));
    if (twice) throw new UsageError(`Two roles replace the ${twice}; keep one of them.`);
    names.push(name);
    replaced.push(...replaces);
  }
}
