import { createRequire } from "node:module";
import path from "node:path";
import envPaths from "env-paths";

const packageRoot = path.dirname(createRequire(import.meta.url).resolve("heurevo/package.json"));

/** A file that ships with the package, whether the caller runs from `src` or from `dist`. */
export function packagePath(...parts: string[]): string {
  return path.join(packageRoot, ...parts);
}

/** A place in the user's cache, for what is fetched or built once. */
export function cachePath(...parts: string[]): string {
  return path.join(process.env.HEUREVO_CACHE ?? envPaths("heurevo", { suffix: "" }).cache, ...parts);
}
