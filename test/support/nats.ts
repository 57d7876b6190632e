/** Servers that a test sets up as a user would, and ways to look into them. */
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { execa } from "execa";
import { type Address, connectNats } from "../../src/bus/connect.ts";
import { obtainServer } from "../../src/bus/server/binary.ts";
import { clusterUp } from "../../src/bus/server/cluster.ts";
import type { Lab } from "./lab.ts";
import { until } from "./until.ts";

export const TOKEN = "token-of-the-test";

export const serverBinary = () => obtainServer(undefined, () => undefined);

/** One server on loopback. It keeps its port when it is started again. */
export async function startServer(lab: Lab, settings: object = { authorization: { token: TOKEN } }) {
  const folder = mkdtempSync(lab.path("server-"));
  const store = path.join(folder, "store");
  let port = -1;
  let stop = async (): Promise<unknown> => undefined;

  async function start(changes: object = {}) {
    const config = path.join(folder, "server.json");
    const base = { host: "127.0.0.1", port, jetstream: { store_dir: store }, ports_file_dir: folder };
    writeFileSync(config, JSON.stringify({ ...base, ...settings, ...changes }, null, 2));
    const server = execa(await serverBinary(), ["--config", config], { reject: false });
    stop = () => {
      server.kill("SIGKILL");
      return server;
    };
    port = await until("the server listens", async () => {
      if (server.exitCode !== null) throw new Error((await server).stderr);
      const file = readdirSync(folder).find((name) => name.endsWith(`_${server.pid}.ports`));
      return Number(file && /:(\d+)"/.exec(readFileSync(path.join(folder, file), "utf8"))?.[1]);
    });
  }

  await start();
  return {
    host: `127.0.0.1:${port}`,
    url: `nats://${TOKEN}@127.0.0.1:${port}`,
    start,
    kill: () => stop(),
    loseStore: () => rmSync(store, { recursive: true }),
  };
}

/** Starts three nodes, or those of them that are down. */
export async function startCluster(lab: Lab) {
  return clusterUp(lab.path("cluster"), 3, true, await serverBinary());
}

export async function streamsOn(address: string | Address) {
  const connection = await connectNats(typeof address === "string" ? { nats: address } : address);
  try {
    return await (await connection.jetstreamManager()).streams.list().next();
  } finally {
    await connection.close();
  }
}
