import { isBuiltin } from "node:module";
import { type BuildFailure, build, type Message, type Plugin } from "esbuild";
import { packagePath } from "../../paths.ts";
import type { Source } from "./runtime.ts";

export const sourceName = "program.ts";
export const bundleName = "program.mjs";

/**
 * `require` for programs that use it, and blocking output: Node otherwise queues a long line until the event loop
 * turns, which would falsify a report's time, or lose its end to `process.exit`.
 */
const prelude = `import { createRequire as __createRequire } from "node:module";
globalThis.require = __createRequire(import.meta.url);
globalThis.__filename = process.argv[1];
globalThis.__dirname = import.meta.dirname;
for (const stream of [process.stdout, process.stderr]) stream._handle?.setBlocking?.(true);`;

export interface Bundle {
  code: string;
  sourceMap: string;
}

/** One ES module that imports only built-ins and `highs`; or, if there is none, the compiler's message. */
export async function bundle(source: Source): Promise<Bundle | string> {
  try {
    const { outputFiles } = await build({
      entryPoints: [sourceName],
      plugins: [programPlugin(source)],
      absWorkingDir: packagePath(),
      outfile: bundleName,
      write: false,
      bundle: true,
      platform: "node",
      format: "esm",
      target: "node20",
      tsconfigRaw: {},
      // The bundle is the main module, but esbuild wraps a CommonJS program in a `module` of its own.
      define: { "require.main": "module", "import.meta.main": "true" },
      banner: { js: prelude },
      sourcemap: "external",
      sourcesContent: false,
      logLevel: "silent",
    });
    const textOf = (ending: string) => outputFiles.find(({ path }) => path.endsWith(ending))?.text ?? "";
    return { code: textOf(bundleName), sourceMap: textOf(".map") };
  } catch (error) {
    if (!isBuildFailure(error)) throw error;
    return error.errors.map(describe).join("\n");
  }
}

/**
 * Bundling runs outside the isolation, so the program must not be able to name a file. It has no folder, which also
 * disarms esbuild's glob imports, and each of its imports is either on the list or refused.
 */
function programPlugin({ code, kit }: Source): Plugin {
  const kitFiles = new Map<string, string>();
  if (kit) kitFiles.set("heurevo/kit", packagePath("src/kit/index.ts")).set(kit.module, kit.entry);
  const allowed = ["Node's built-in modules", ...["highs", ...kitFiles.keys()].map((name) => `"${name}"`)].join(", ");
  return {
    name: "program",
    setup(builder) {
      builder.onLoad({ filter: /^/, namespace: "source" }, () => ({ contents: code, loader: "ts" }));
      builder.onResolve({ filter: /^/ }, ({ path, kind, namespace }) => {
        if (kind === "entry-point") return { path, namespace: "source" };
        if (path === "highs" || isBuiltin(path)) return { path, external: true };
        if (kitFiles.has(path)) return { path: kitFiles.get(path) };
        if (namespace !== "source") return undefined;
        return { errors: [{ text: `Cannot import "${path}". A program is one file, and may import: ${allowed}.` }] };
      });
    },
  };
}

function isBuildFailure(error: unknown): error is BuildFailure {
  return error instanceof Error && "errors" in error && Array.isArray(error.errors) && error.errors.length > 0;
}

function describe({ text, location }: Message): string {
  if (!location) return text;
  const place = `${location.file.replace(/^source:/, "")}:${location.line}:${location.column + 1}`;
  return `${place}: ${text}\n    ${location.lineText.trim()}`;
}
