/** A JetStream cluster on loopback that outlives the command that starts it. Its state is one folder. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, existsSync, openSync } from "node:fs";
import { mkdir, readdir, readFile, realpath, rm, rmdir, writeFile } from "node:fs/promises";
import { type AddressInfo, createServer } from "node:net";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { execa } from "execa";
import { z } from "zod";
import { codeOf, Fault, messageOf, UsageError } from "../../errors.ts";
import { connectNats } from "../connect.ts";
import { persist } from "../patience.ts";
import { newToken } from "./private-server.ts";

const STATE_FILE = "cluster.json";
const START_MS = 40_000;
const STOP_MS = 10_000;

const State = z.object({
  token: z.string(),
  nodes: z.array(z.object({ port: z.int(), routePort: z.int(), pid: z.int().nullable() })).min(1),
});
type State = z.infer<typeof State>;

export interface ClusterStatus {
  /** What `--nats` takes. It holds the token. */
  url: string;
  /** `pid` is null for a node that is down. */
  nodes: { url: string; pid: number | null }[];
}

const nodeFolder = (folder: string, index: number): string => path.join(folder, `node-${index}`);
const configFile = (folder: string, index: number): string => path.join(nodeFolder(folder, index), "server.json");

/** Starts the cluster, or those of its nodes that are down, and waits until it can store messages. */
export async function clusterUp(
  dir: string,
  size: number,
  isSizeGiven: boolean,
  binary: string,
): Promise<ClusterStatus> {
  const isNew = !existsSync(path.join(dir, STATE_FILE));
  if (isNew) await createCluster(dir, size);
  const { folder, state } = await readState(dir);
  if (isSizeGiven && state.nodes.length !== size) {
    throw new UsageError(
      `The cluster in ${dir} has ${state.nodes.length} nodes; take it down first, or choose another --dir.`,
    );
  }
  try {
    for (const [index, node] of state.nodes.entries()) {
      node.pid ??= await startNode(binary, folder, index);
      // At once, since `down` can stop only the nodes that the state knows.
      await writeState(folder, state);
    }
    await persist("form a cluster", new AbortController().signal, () => checkReady(folder), START_MS);
  } catch (error) {
    if (isNew) await clusterDown(dir);
    throw error;
  }
  return statusOf(state);
}

export async function clusterStatus(dir: string): Promise<ClusterStatus> {
  return statusOf((await readState(dir)).state);
}

/** Stops the nodes and removes their data. Answers with how many were running. */
export async function clusterDown(dir: string): Promise<number> {
  if (!existsSync(path.join(dir, STATE_FILE))) return 0;
  const { folder, state } = await readState(dir);
  await Promise.all(state.nodes.map(({ pid }, index) => stopNode(pid, folder, index)));
  for (const index of state.nodes.keys()) await rm(nodeFolder(folder, index), { recursive: true, force: true });
  await rm(path.join(folder, STATE_FILE));
  // What the user has put there stays.
  await rmdir(folder).catch(() => undefined);
  return state.nodes.filter(({ pid }) => pid !== null).length;
}

async function createCluster(dir: string, size: number): Promise<void> {
  try {
    await mkdir(dir, { recursive: true, mode: 0o700 });
    if ((await readdir(dir)).length > 0) throw new Error("it holds other files");
  } catch (error) {
    throw new UsageError(`${dir} cannot hold a cluster (${messageOf(error)}); choose a new or empty folder for --dir.`);
  }
  const ports = await freePorts(2 * size);
  const nodes = ports.slice(0, size).map((port, index) => ({ port, routePort: ports[size + index], pid: null }));
  const token = newToken();
  const route = { user: "route", password: newToken() };
  const routes = nodes.map(({ routePort }) => `nats-route://${route.user}:${route.password}@127.0.0.1:${routePort}`);
  for (const [index, { port, routePort }] of nodes.entries()) {
    const cluster = { name: "heurevo", host: "127.0.0.1", port: routePort, authorization: route, routes };
    const config = {
      server_name: `node-${index}`,
      host: "127.0.0.1",
      port,
      authorization: { token },
      jetstream: { store_dir: "." },
    };
    await mkdir(nodeFolder(dir, index), { mode: 0o700 });
    await writeFile(configFile(dir, index), JSON.stringify(size > 1 ? { ...config, cluster } : config, null, 2), {
      mode: 0o600,
    });
  }
  await writeState(dir, { token, nodes });
}

async function freePorts(count: number): Promise<number[]> {
  const servers = Array.from({ length: count }, () => createServer().listen(0, "127.0.0.1"));
  await Promise.all(servers.map((server) => once(server, "listening")));
  const ports = servers.map((server) => (server.address() as AddressInfo).port);
  await Promise.all(servers.map((server) => once(server.close(), "close")));
  return ports;
}

async function startNode(binary: string, folder: string, index: number): Promise<number> {
  const cwd = nodeFolder(folder, index);
  const log = openSync(path.join(cwd, "server.log"), "a", 0o600);
  // Not execa, which ties a child's life and streams to ours.
  const child = spawn(binary, ["--config", configFile(folder, index)], {
    cwd,
    detached: true,
    stdio: ["ignore", log, log],
  });
  closeSync(log);
  await once(child, "spawn");
  child.unref();
  return z.int().parse(child.pid);
}

async function checkReady(dir: string): Promise<void> {
  const { folder, state } = await readState(dir);
  const down = state.nodes.findIndex(({ pid }) => pid === null);
  if (down >= 0) {
    const log = await readFile(path.join(nodeFolder(folder, down), "server.log"), "utf8");
    throw new Fault(
      `Node ${down} did not start (${log.trim().split("\n").at(-1)}); take the cluster down, and up again.`,
    );
  }
  // A node that has come back may know no leader yet, while the others do.
  for (const { url } of statusOf(state).nodes) await checkStorage(url, Math.min(3, state.nodes.length));
}

async function checkStorage(url: string, replicas: number): Promise<void> {
  const connection = await connectNats({ nats: url });
  try {
    const { streams } = await connection.jetstreamManager({ timeout: 1000 });
    await streams.add({ name: "cluster-check", num_replicas: replicas });
    await streams.delete("cluster-check");
  } finally {
    await connection.close();
  }
}

async function stopNode(pid: number | null, folder: string, index: number): Promise<void> {
  const deadline = Date.now() + STOP_MS;
  for (
    let signal: NodeJS.Signals | 0 = "SIGTERM";
    pid !== null && (await isNode(pid, folder, index));
    await sleep(50)
  ) {
    try {
      process.kill(pid, signal);
    } catch (error) {
      if (codeOf(error) !== "ESRCH")
        throw new Fault(`Node ${index} cannot be stopped (${messageOf(error)}); run this as the user who started it.`);
    }
    signal = Date.now() > deadline ? "SIGKILL" : 0;
  }
}

/** After a reboot the number may be another process's, which must be neither reported nor killed. */
async function isNode(pid: number, folder: string, index: number): Promise<boolean> {
  const command =
    process.platform === "linux"
      ? await readFile(`/proc/${pid}/cmdline`, "utf8").catch(() => "")
      : (await execa("ps", ["-ww", "-p", String(pid), "-o", "args="], { reject: false })).stdout;
  return command.includes(configFile(folder, index));
}

async function readState(dir: string): Promise<{ folder: string; state: State }> {
  const file = path.join(dir, STATE_FILE);
  if (!existsSync(file)) throw new Fault(`There is no cluster in ${dir}; start one with heurevo cluster up.`);
  const state = await readFile(file, "utf8")
    .then((text) => State.parse(JSON.parse(text)))
    .catch(() => {
      throw new UsageError(`${file} cannot be read as a cluster's state; choose another --dir.`);
    });
  const folder = await realpath(dir);
  for (const [index, node] of state.nodes.entries())
    if (node.pid !== null && !(await isNode(node.pid, folder, index))) node.pid = null;
  return { folder, state };
}

function writeState(folder: string, state: State): Promise<void> {
  return writeFile(path.join(folder, STATE_FILE), JSON.stringify(state, null, 2), { mode: 0o600 });
}

function statusOf({ token, nodes }: State): ClusterStatus {
  const listed = nodes.map(({ port, pid }) => ({ url: `nats://${token}@127.0.0.1:${port}`, pid }));
  return { url: listed.map(({ url }) => url).join(","), nodes: listed };
}
