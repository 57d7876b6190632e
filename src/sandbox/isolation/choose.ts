import { messageOf, UsageError } from "../../errors.ts";
import { Runner } from "../runner.ts";
import type { SandboxSettings } from "../settings.ts";
import { bubblewrap } from "./bubblewrap.ts";
import type { Isolation } from "./isolation.ts";
import { namespaces } from "./namespaces.ts";
import { none } from "./none.ts";

const isolations = [bubblewrap, namespaces];

const isolationRemedy =
  "install bubblewrap 0.7 or later and util-linux on a Linux that allows user namespaces, " +
  "or pass --sandbox none inside a container or virtual machine that you can afford to lose";

/** Why an isolation does not work here, if it does not. Only trying tells: many things can forbid namespaces. */
async function obstacleTo(isolation: Isolation, folder: string): Promise<string | undefined> {
  if (process.platform !== "linux") return "it needs Linux";
  try {
    const runner = new Runner(isolation, folder);
    const { status, stderr } = await runner.capture({ argv: ["true"], readable: [] }, new AbortController().signal);
    return status === 0 ? undefined : stderr;
  } catch (error) {
    return messageOf(error).replace(/^Could not start true: /, "");
  }
}

export async function chooseIsolation(
  choice: SandboxSettings["sandbox"],
  trusted: boolean,
  folder: string,
): Promise<Isolation> {
  if (choice === "none") return none;
  const obstacles: string[] = [];
  for (const isolation of isolations.filter(({ name }) => choice === "auto" || choice === name)) {
    const obstacle = await obstacleTo(isolation, folder);
    if (obstacle === undefined) return isolation;
    obstacles.push(`${isolation.name}: ${obstacle}`);
  }
  if (trusted && choice === "auto") return none;
  throw new UsageError(`Programs cannot be isolated here (${obstacles.join("; ")}): ${isolationRemedy}.`);
}
