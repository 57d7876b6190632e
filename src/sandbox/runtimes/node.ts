import { readFileSync } from "node:fs";
import { createRequire, SourceMap } from "node:module";
import path from "node:path";
import { execa } from "execa";
import { type Files, writeFiles } from "../folders.ts";
import type { SandboxSettings } from "../settings.ts";
import { bundle, bundleName } from "./bundle.ts";
import type { Toolchain, Workshop } from "./runtime.ts";

const internalFrames = /\n +at .*\bnode:internal\/.*:\d+\)?/g;

export async function openNode({ maxMemory }: SandboxSettings, { folder }: Workshop): Promise<Toolchain> {
  // A copy above the programs' folders, where Node looks for it, and away from the rest of our installation.
  writeFiles(folder, highsFiles());
  return {
    // Debian keeps some of Node's built-in modules in /usr/share.
    readable: [process.execPath, ...(await librariesOfNode()), "/usr/share/nodejs", path.join(folder, "node_modules")],
    async build(source) {
      const bundled = await bundle(source);
      if (typeof bundled === "string") return bundled;
      const { files, sourceMaps } = bundled;
      return {
        files,
        command: (at) => [process.execPath, `--max-old-space-size=${maxMemory}`, path.join(at, bundleName)],
        locate: (log) => locate(log.replace(internalFrames, ""), sourceMaps),
      };
    },
  };
}

/** The `highs` package, by path from the folder that holds `node_modules`. */
export function highsFiles(): Files {
  const home = path.dirname(path.dirname(createRequire(import.meta.url).resolve("highs")));
  const names = ["package.json", "LICENSE", "build/highs.js", "build/highs.mjs", "build/highs.wasm"];
  return Object.fromEntries(names.map((name) => [`node_modules/highs/${name}`, readFileSync(path.join(home, name))]));
}

/** A Node from conda or Homebrew has its libraries outside the system's folders. */
async function librariesOfNode(): Promise<string[]> {
  const { stdout = "" } = await execa("ldd", [process.execPath], { reject: false });
  return [...stdout.matchAll(/(\/.*) \(0x/g)].map(([, file = ""]) => path.normalize(file));
}

/** Done here rather than by `--enable-source-maps`, which would spend the program's time. */
function locate(log: string, sourceMaps: Record<string, string>): string {
  return log.replace(/([\w/-]+\.mjs):(\d+)(?::(\d+))?/g, (position, built: string, line: string, column?: string) => {
    const sourceMap = sourceMaps[built];
    if (sourceMap === undefined) return position;
    // Without a column, as above the line that Node quotes, the line's last mapping serves.
    const offset = column ? Number(column) - 1 : Number.MAX_SAFE_INTEGER;
    const entry = new SourceMap(JSON.parse(sourceMap)).findEntry(Number(line) - 1, offset);
    if (!("originalSource" in entry) || !entry.originalSource) return position;
    const file = entry.originalSource.replace(/^\.\.\/.*\//, "");
    return `${file}:${entry.originalLine + 1}${column ? `:${entry.originalColumn + 1}` : ""}`;
  });
}
