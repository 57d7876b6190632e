import { createRequire as __createRequire } from "node:module";

// CommonJS's names, for programs that use them.
globalThis.require = __createRequire(import.meta.url);
globalThis.module = { exports: {} };
globalThis.__filename = import.meta.filename;
globalThis.__dirname = import.meta.dirname;

// Node would queue a long line until the event loop turns, which delays a report, or loses it to process.exit.
for (const stream of [process.stdout, process.stderr]) stream._handle?.setBlocking?.(true);
