import path from "node:path";
import { obtainServer } from "../../src/bus/server/binary.ts";
import { startSearch } from "../support/heurevo.ts";
import { type Contender, ENDLESS } from "./contender.ts";
import { programPython } from "./peer.ts";

/** One process with its private server, as `run` is by default. */
export const heurevo: Contender = {
  name: "HeurEvo",
  install: () => Promise.all([obtainServer(undefined, console.error), programPython()]),
  async search({ model, slots, folder }) {
    const { stderr } = await startSearch(model, path.join(folder, "run"), { slots, programs: ENDLESS });
    return stderr;
  },
};
