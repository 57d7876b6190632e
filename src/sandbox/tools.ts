import path from "node:path";
import which from "which";

/** The absolute path of a command, given by its path or by its name on PATH. */
export function findTool(name: string): string | undefined {
  const found = which.sync(name, { nothrow: true });
  return found === null ? undefined : path.resolve(found);
}
