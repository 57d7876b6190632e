import { chmodSync, mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { execa } from "execa";
import { UsageError } from "../../src/errors.ts";
import { Execution } from "../../src/method/evaluation.ts";
import { packagePath } from "../../src/paths.ts";
import type { SandboxSettings } from "../../src/sandbox/index.ts";

export type Remote = Awaited<ReturnType<typeof startRemote>>;

/** Root's checkout may lie where others cannot go, so the ordinary user finds it mounted elsewhere. */
const asOrdinaryUser = (mountPoint: string) => [
  ...["unshare", "--mount", "sh", "-c", 'mount --bind . "$0" && cd "$0" && exec "$@"', mountPoint],
  ...["setpriv", "--reuid=54321", "--regid=54321", "--clear-groups"],
];

/** Starts coordinator.ts, with a secret in its environment. Throws a `UsageError` if it cannot open its sandbox. */
export async function startRemote(settings: Partial<SandboxSettings>, { leaveRoot = false } = {}) {
  const folder = mkdtempSync(path.join(tmpdir(), "heurevo-test-"));
  // The space and the quote have to survive shells and mount tables.
  const [temporary, checkout] = [path.join(folder, "user's tmp"), path.join(folder, "checkout")];
  for (const made of [temporary, checkout]) mkdirSync(made);
  for (const open of [folder, temporary]) chmodSync(open, 0o777);

  const node = [process.execPath, "--import", "tsx", "test/sandbox/coordinator.ts", JSON.stringify(settings)];
  const [file, ...args] = [...(leaveRoot ? asOrdinaryUser(checkout) : []), ...node];
  const child = execa(file, args, {
    cwd: packagePath(),
    env: { TMPDIR: temporary, TSX_DISABLE_CACHE: "1", TEST_SECRET: "swordfish" },
    ipc: true,
    detached: true,
    reject: false,
  });
  const stop = async () => {
    if (child.connected) child.disconnect();
    await child;
    rmSync(folder, { recursive: true, force: true });
  };
  const greeting = await child.getOneMessage().catch(async () => (await child).stderr);
  if (greeting !== "ready") {
    await stop();
    throw new UsageError(String(greeting));
  }
  return {
    pid: Number(child.pid),
    temporary,
    stop,
    async run(code: string, budget = 30) {
      const [execution] = await Promise.all([child.getOneMessage(), child.sendMessage({ code, budget })]);
      return Execution.parse(execution);
    },
  };
}
