import { createHash } from "node:crypto";
import { once } from "node:events";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { createServer } from "node:net";
import path from "node:path";
import { describe, expect } from "vitest";
import { connectNats } from "../../src/bus/connect.ts";
import { fetchServer, findServer, type Source } from "../../src/bus/server/binary.ts";
import { startPrivateServer } from "../../src/bus/server/private-server.ts";
import { Fault, UsageError } from "../../src/errors.ts";
import { test } from "../support/lab-test.ts";
import { serverBinary } from "../support/nats.ts";
import { expectFinished } from "../support/runs.ts";
import { startStandIns } from "../support/stand-ins.ts";

describe.concurrent("the private server", () => {
  test("listens on loopback only, admits only its token, and frees its port", async ({ lab }) => {
    const server = await startPrivateServer(await serverBinary());
    lab.defer(server.stop);
    const { host, port } = new URL(server.url);
    const connection = await connectNats({ nats: server.url });
    expect(connection.info).toMatchObject({ host: "127.0.0.1", auth_required: true, jetstream: true });
    await connection.close();
    for (const nats of [host, `nats://guess@${host}`])
      await expect(connectNats({ nats })).rejects.toThrow(/refused the credentials/);

    await server.stop();
    const successor = createServer().listen(Number(port), "127.0.0.1");
    await once(successor, "listening");
    successor.close();
  });

  test("keeps its token off the process list, and goes with its folder when the run is killed", async ({ lab }) => {
    const standIns = await startStandIns(lab);
    const call = standIns.hold("component-proposer");
    const run = lab.start(standIns.run("run"));
    await run.reaches("the first call", () => call.work);
    const token = new URL(JSON.parse(readFileSync(lab.path("run", "live.json"), "utf8")).nats).username;
    const commands = (await lab.processes()).map(({ command }) => command).join("\n");
    expect(commands).toMatch(/nats-server --config/);
    expect(commands).not.toContain(token);

    await run.kill();
    await lab.emptied();
    expect(readdirSync(lab.temporary)).toEqual([]);
  });

  test("that does not start is named, with its reason", async ({ lab }) => {
    writeFileSync(lab.path("broken"), "#!/bin/sh\necho out of order >&2\nexit 1\n", { mode: 0o755 });
    await expect(startPrivateServer(lab.path("broken"))).rejects.toThrow(/broken did not start \(out of order\); give/);
    await expect(findServer(lab.path("absent"))).rejects.toThrow(UsageError);
  });
});

describe.concurrent("fetching the binary", () => {
  const platform = `${process.platform}-${process.arch}`;
  const quiet = () => undefined;
  const source = (name: string, archive: string, changes: Partial<Source> = {}): Source => ({
    name,
    checksums: { [platform]: createHash("sha256").update("genuine").digest("hex") },
    download: (folder) => writeFile(path.join(folder, "archive"), archive),
    extract: async (data) => Buffer.from(`${data} server from ${name}`),
    ...changes,
  });
  const unreachable = source("unreachable", "", { download: () => Promise.reject(new Error("noise\nno route")) });

  test("refuses a wrong checksum, and leaves nothing", async ({ lab }) => {
    const fetching = fetchServer(lab.path("cache", "server"), [source("tampered", "altered"), unreachable], quiet);
    await expect(fetching).rejects.toThrow(Fault);
    await expect(fetching).rejects.toThrow(
      /tampered: its checksum is not the pinned one; unreachable: no route\); put/,
    );
    expect(readdirSync(lab.path("cache"))).toEqual([]);
  });

  test("tries the sources for this platform in turn, and stops at the first good one", async ({ lab }) => {
    const foreign = source("foreign", "genuine", { checksums: {} });
    const sources = [
      foreign,
      unreachable,
      source("tampered", "x"),
      source("good", "genuine"),
      source("spare", "genuine"),
    ];
    const tried: string[] = [];
    const binary = await fetchServer(lab.path("cache", "server"), sources, (notice) => tried.push(notice));
    expect(tried.join().match(/(?<=\()\w+/g)).toEqual(["unreachable", "tampered", "good"]);
    expect(readFileSync(binary, "utf8")).toBe("genuine server from good");
    expect(statSync(binary).mode & 0o100).toBe(0o100);
    expect(readdirSync(lab.path("cache"))).toEqual(["server"]);
  });

  test("that fails leaves a run on the in-process bus, which says so", async ({ lab }) => {
    const standIns = await startStandIns(lab);
    // With nothing on PATH there is no server, and neither pip nor npm to fetch one.
    const run = lab.start(standIns.run("run"), { env: { PATH: lab.temporary, HEUREVO_CACHE: lab.path("cache") } });
    expect((await expectFinished(run)).bus).toBe("memory");
    expect(run.said()).toMatch(/No nats-server could be fetched .* This run uses the in-process bus instead/);
  });
});
