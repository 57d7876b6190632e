import { existsSync, mkdirSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { describe, expect } from "vitest";
import { connectNats, connectTransport } from "../../src/bus/connect.ts";
import { type ClusterStatus, clusterUp } from "../../src/bus/server/cluster.ts";
import { kill, type Lab } from "../support/lab.ts";
import { test } from "../support/lab-test.ts";
import { serverBinary, streamsOn } from "../support/nats.ts";
import { expectStopped } from "../support/runs.ts";
import { until } from "../support/until.ts";

async function cluster(lab: Lab, command: string, status = 0): Promise<ClusterStatus> {
  const { exitCode, stdout, stderr } = await lab.run(["cluster", command, "--dir", "cluster", "--json"]);
  expect(exitCode, stderr).toBe(status);
  return JSON.parse(stdout);
}

/** On how many nodes each of a run's two streams lies. */
async function copiesOfARun(url: string, run: string) {
  const transport = await connectTransport({ nats: url });
  await transport.openRun(run, new AbortController().signal).finally(() => transport.close());
  const streams = await until("both streams are listed", async () => {
    const listed = (await streamsOn(url)).filter(({ config }) => config.name.endsWith(run));
    return listed.length === 2 && listed;
  });
  return streams.map(({ cluster }) => 1 + (cluster?.replicas?.length ?? 0));
}

describe.concurrent("cluster", () => {
  test("up, status and down", async ({ lab }) => {
    const up = await cluster(lab, "up");
    const pids = up.nodes.map(({ pid }) => pid);
    expect(new Set((await lab.processes()).map(({ pid }) => pid))).toEqual(new Set(pids));
    expect(pids).toHaveLength(3);
    expect(statSync(lab.path("cluster", "cluster.json")).mode & 0o077).toBe(0);
    for (const { url } of up.nodes) {
      expect(new URL(url).hostname).toBe("127.0.0.1");
      await expect(connectNats({ nats: new URL(url).host })).rejects.toThrow(/refused the credentials/);
    }
    expect(await copiesOfARun(up.url, "first")).toEqual([3, 3]);
    for (const index of pids.keys()) {
      const streams = lab.path("cluster", `node-${index}`, "jetstream", "$G", "streams");
      await until("the node has the queues on its disk", () => existsSync(`${streams}/heurevo-first`));
    }

    kill(pids[1]);
    expect((await cluster(lab, "status", 1)).nodes.map(({ pid }) => pid)).toEqual([pids[0], null, pids[2]]);
    expect(await copiesOfARun(up.url, "second")).toEqual([3, 3]);

    const again = await cluster(lab, "up");
    expect(again.url).toBe(up.url);
    expect(again.nodes.map(({ pid }) => pid)).toEqual([pids[0], expect.any(Number), pids[2]]);
    expect(await streamsOn(again.nodes[1].url)).toHaveLength(4);
    expect(await cluster(lab, "status")).toEqual(again);
    await expectStopped(lab.start(["cluster", "up", "--dir", "cluster", "--nodes", 5]), /has 3 nodes; take it down/, 2);

    expect(await cluster(lab, "down")).toEqual({ stopped: 3 });
    expect(await lab.processes()).toEqual([]);
    expect(existsSync(lab.path("cluster"))).toBe(false);
    expect(await cluster(lab, "down")).toEqual({ stopped: 0 });
  });

  test.for([1, 2])("a cluster of %i keeps one copy of a run's streams", async (size, { lab }) => {
    const { url } = await clusterUp(lab.path("cluster"), size, true, await serverBinary());
    expect(await copiesOfARun(url, "run")).toEqual([1, 1]);
  });

  test("a server that does not start is named, and leaves nothing", async ({ lab }) => {
    writeFileSync(lab.path("broken"), "#!/bin/sh\necho out of order >&2\n", { mode: 0o755 });
    const up = lab.start(["cluster", "up", "--dir", "cluster", "--nats-server", "./broken"]);
    await expectStopped(up, /did not start \(out of order\)/);
    expect(existsSync(lab.path("cluster"))).toBe(false);
  });

  test("a folder with other files is left as it is", async ({ lab }) => {
    mkdirSync(lab.path("mine"));
    writeFileSync(lab.path("mine", "notes.txt"), "");
    await expectStopped(lab.start(["cluster", "up", "--dir", "mine"]), /holds other files.*; choose a new/, 2);
    expect(readdirSync(lab.path("mine"))).toEqual(["notes.txt"]);
  });

  test.for([
    [["up", "--nodes", "0"], /--nodes must be at least 1/, 2],
    [["up", "--nodes", "three"], /--nodes must be a/, 2],
    [["status"], /There is no cluster in cluster; start one/, 1],
  ] as const)("%j is refused", ([args, cause, status], { lab }) =>
    expectStopped(lab.start(["cluster", ...args, "--dir", "cluster"]), cause, status),
  );
});
