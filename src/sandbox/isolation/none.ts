import { mkdirSync } from "node:fs";
import path from "node:path";
import type { Isolation } from "./isolation.ts";

export const none: Isolation = {
  name: "none",
  enclose(_grant, folder) {
    const scratch = path.join(folder, "scratch");
    mkdirSync(scratch);
    return { prefix: ["/bin/sh", "-c", 'cd "$1" && shift && exec "$@"', "enter", scratch], scratch };
  },
};
