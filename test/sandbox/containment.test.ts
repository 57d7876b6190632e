import { once } from "node:events";
import { chmodSync, existsSync, readdirSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import path from "node:path";
import { afterAll, beforeEach, describe, expect, test } from "vitest";
import { packagePath } from "../../src/paths.ts";
import { scratchFolder } from "../support/scratch.ts";
import { stubbornFamily } from "./family.ts";
import { hang, report } from "./knapsack.ts";
import { needing } from "./needs.ts";
import { type Remote, startRemote } from "./remote.ts";

const limits = { maxMemory: 400, maxProcesses: 40, maxDisk: 4, maxOutput: 2 };
const patience = { timeout: 20_000 };
const amRoot = process.getuid?.() === 0;

/** Logs how each expression ends: its value, or its error's code. */
const attempts = (...expressions: string[]) => `
  import fs from "node:fs";
  import { execSync } from "node:child_process";
  for (const attempt of [${expressions.map((expression) => `() => ${expression}`)}]) {
    try { console.log(String(await attempt())); } catch (error) { console.log(error.code ?? "refused"); }
  }`;

describe.for([
  ["bubblewrap", "root"],
  ["bubblewrap", "an ordinary user"],
  ["namespaces", "root"],
  ["namespaces", "an ordinary user"],
  ["none", "whoever runs the tests"],
] as const)("under %s, as %s, a program", ([sandbox, user]) => {
  let starting: Promise<Remote> | undefined;
  let remote: Remote;
  beforeEach(async (context) => {
    if (user === "root" && !amRoot) context.skip("the tests are not run as root");
    starting ??= startRemote({ sandbox, ...limits }, { leaveRoot: amRoot && user === "an ordinary user" });
    remote = await needing(context, starting);
  });
  afterAll(() => remote?.stop());
  const logOf = async (code: string) => (await remote.run(code)).log.split("\n");

  test("reads its instance, loads the solver and writes to a scratch folder that is not kept", async () => {
    const code = attempts(
      'fs.readdirSync(process.argv[2] + "/data")',
      'import("highs").then((module) => module.default()).then((highs) => typeof highs.solve)',
      'fs.existsSync("note")',
      '(fs.writeFileSync("note", "kept"), fs.readFileSync(process.env.TMPDIR + "/note"))',
    );
    for (const _ of ["first", "second"]) expect(await logOf(code)).toEqual(["items.csv", "function", "false", "kept"]);
  });

  test("has nothing of our environment", async () => {
    const log = await logOf(attempts("process.env.TEST_SECRET", "process.env.OMP_NUM_THREADS"));
    expect(log).toEqual(["undefined", "1"]);
  });

  test.for([
    [
      "out-of-memory",
      "400 MB",
      "const kept = []; for (let i = 0; i < 20; i++) kept.push(new Uint8Array(1e8).fill(1));",
    ],
    ["out-of-memory", "400 MB", "const kept = []; for (let i = 0; i < 200; i++) kept.push(new Array(1e6).fill(0.5));"],
    ["output-limit", "printed more than its 2 MB", 'for (;;) console.error("x".repeat(1000));'],
    ["output-limit", "4 MB of files", 'require("fs").writeFileSync("big", Buffer.alloc(5e6));'],
  ])("gets %s beyond its limit (%s, case %#)", async ([verdict, message, code]) => {
    expect(await remote.run(code)).toMatchObject({ verdict, message: expect.stringContaining(message) });
  });

  describe.runIf(process.platform === "linux")("with its children", () => {
    test("is limited in memory as a whole", async () => {
      const child = "globalThis.kept = Buffer.alloc(2e8, 1); setTimeout(() => {}, 20000)";
      const code = `for (const _ of [1, 2, 3]) require("child_process").spawn(process.execPath, ["-e", "${child}"]);`;
      expect(await remote.run(code)).toMatchObject({ verdict: "out-of-memory" });
    });

    test("is limited in processes", async () => {
      const code = 'for (let i = 0; i < 60; i++) require("child_process").spawn("sleep", ["20"]);';
      expect(await remote.run(code)).toMatchObject({
        verdict: "crashed",
        message: expect.stringContaining("40 processes"),
      });
    });

    test("is gone at the deadline", async () => {
      const family = stubbornFamily();
      const running = remote.run(family.code + hang, 1);
      await expect.poll(family.alive, patience).toBe(3);
      expect(await running).toMatchObject({ verdict: "timeout" });
      await expect.poll(family.alive, patience).toBe(0);
    });

    test("is gone when it exits", async () => {
      const family = stubbornFamily();
      const running = remote.run(`${family.code} ${report(1, [0])} setTimeout(() => {}, 700);`);
      await expect.poll(family.alive, patience).toBe(3);
      expect(await running).toMatchObject({ verdict: "valid" });
      await expect.poll(family.alive, patience).toBe(0);
    });
  });

  if (sandbox !== "none") describe("in isolation", isolationTests);

  function isolationTests() {
    test("sees no file of the user's, of ours or of another job's", async () => {
      const folder = scratchFolder();
      chmodSync(folder, 0o777);
      writeFileSync(path.join(folder, "secret"), "swordfish");
      const log = await logOf(
        attempts(
          `fs.readFileSync(${JSON.stringify(path.join(folder, "secret"))})`,
          `fs.readFileSync(${JSON.stringify(packagePath("package.json"))})`,
          `fs.readdirSync(process.argv[2] + "/..").map((name) => name.replace(/-\\d+/, ""))`,
          `fs.writeFileSync(${JSON.stringify(path.join(folder, "planted"))}, "")`,
        ),
      );
      expect(log).toEqual(["ENOENT", "ENOENT", "instance,node_modules,program", "ENOENT"]);
      expect(existsSync(path.join(folder, "planted"))).toBe(false);
    });

    test("can write nowhere but to its scratch folder", async () => {
      const mounts = 'fs.readFileSync("/proc/self/mounts", "utf8").trim().split("\\n").map((line) => line.split(" "))';
      const [instance, writable] = await logOf(
        attempts(
          'fs.writeFileSync(process.argv[2] + "/planted", "")',
          `${mounts}.filter((fields) => fields[3].startsWith("rw")).map((fields) => fields[1]).sort()`,
        ),
      );
      expect(instance).toBe("EROFS");
      expect(writable).toBe("/dev/null,/dev/random,/dev/urandom,/dev/zero,/proc,/tmp");
    });

    test("cannot fill the disk with many small files", async () => {
      const code = 'for (let i = 0; i < 9; i++) require("fs").writeFileSync("/dev/shm/" + i, Buffer.alloc(1e6));';
      expect(await remote.run(code)).toMatchObject({ verdict: "output-limit" });
    });

    test("cannot reach a server on this machine", async ({ onTestFinished }) => {
      let connections = 0;
      const server = createServer(() => connections++).listen(0, "127.0.0.1");
      onTestFinished(() => void server.close());
      await once(server, "listening");
      const { port } = server.address() as AddressInfo;
      expect(await remote.run(`require("net").connect(${port}, "127.0.0.1", () => process.exit(0));`)).toMatchObject({
        verdict: "crashed",
        message: expect.stringMatching(/ECONNREFUSED|ENETUNREACH/),
      });
      expect(connections).toBe(0);
    });

    test("sees no other process, and has no privilege nor a way to get one", async () => {
      const log = await logOf(
        attempts(
          'fs.readdirSync("/proc").filter(Number).length',
          'fs.readFileSync("/proc/self/status", "utf8").match(/(CapPrm|NoNewPrivs):.*/g).map((line) => +line.split(":")[1])',
          'execSync("unshare --user true 2>/dev/null || echo refused")',
          'execSync("prlimit --nproc --noheadings --raw --output HARD")',
        ),
      );
      expect(log).toEqual(["2", "0,1", "refused", "40"]);
    });

    test("cannot stop its guard", async () => {
      expect(await remote.run('process.kill(0, "SIGSTOP")', 0.1)).toMatchObject({ verdict: "timeout" });
    });
  }

  // Last, since it ends the coordinator.
  test.runIf(process.platform === "linux")("outlives Ctrl-C, but not a coordinator that is killed", async () => {
    const family = stubbornFamily();
    const interrupted = remote.run(`${family.code} ${report(1, [0])} setTimeout(() => {}, 700);`);
    await expect.poll(family.alive, patience).toBe(3);
    process.kill(-remote.pid, "SIGINT");
    expect(await interrupted).toMatchObject({ verdict: "valid" });
    await expect.poll(family.alive, patience).toBe(0);

    const orphaned = remote.run(family.code + hang).catch(() => "no answer");
    await expect.poll(family.alive, patience).toBe(3);
    process.kill(remote.pid, "SIGKILL");
    expect(await orphaned).toBe("no answer");
    await expect.poll(family.alive, patience).toBe(0);
    await expect.poll(() => readdirSync(remote.temporary), patience).toEqual([]);
  });
});
