import { once } from "node:events";
import { existsSync, readdirSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import path from "node:path";
import { execa } from "execa";
import { describe, expect, test, vi } from "vitest";
import { Fault } from "../../src/errors.ts";
import { openSandbox, SandboxSettings } from "../../src/sandbox/index.ts";
import { basePython, buildEnvironment, pinnedPython } from "../../src/sandbox/runtimes/python-environment.ts";
import { scratchFolder } from "../support/scratch.ts";
import { job } from "./knapsack.ts";
import { lacking, needing, open } from "./needs.ts";

vi.setConfig({ testTimeout: 900_000 });

const reportLine = `print('{"step":1,"solution":{"items":[0]}}')`;
const opening = (settings: Partial<SandboxSettings>) =>
  openSandbox(SandboxSettings.parse({ runtime: "python", ...settings }), { trusted: true, onProgress() {} });

test("python programs get their verdicts, with their own line numbers", async (context) => {
  const sandbox = await open(context, { runtime: "python", maxMemory: 1000 });
  const execute = async (code: string, budget = 30) => (await sandbox.run(job(code, { budget }))).execution;
  expect(await execute("x = 1\ndef f(:\n")).toMatchObject({
    verdict: "compile-error",
    message: expect.stringMatching(/^File "program.py", line 2.*SyntaxError/s),
  });
  expect(await execute("x = 1\nx / 0")).toMatchObject({
    verdict: "crashed",
    message: expect.stringContaining("ZeroDivisionError"),
    log: expect.stringContaining('File "program.py", line 2'),
  });
  expect(await execute("import numpy\nnumpy.ones(2 * 10**8)")).toMatchObject({ verdict: "out-of-memory" });
  // Not flushed, and yet it arrives.
  expect(await execute(`${reportLine}\nwhile True: pass`, 1)).toMatchObject({
    verdict: "timeout",
    steps: [{ step: 1 }],
  });
});

test("numba, scipy and multiprocessing work without bubblewrap too", async (context) => {
  const code = `
import multiprocessing, numba, scipy.linalg
@numba.njit(cache=True)
def twice(x): return 2 * x
with multiprocessing.get_context("fork").Pool(1) as pool:
    print(twice(2), scipy.linalg.det([[2, 0], [0, 2]]), pool.apply(abs, [-4]))
${reportLine}`;
  const sandbox = await open(context, { runtime: "python", sandbox: "namespaces" });
  expect((await sandbox.run(job(code, { budget: 120 }))).execution).toMatchObject({ verdict: "valid", log: "4 4.0 4" });
});

describe("the user's own interpreter", () => {
  test("runs programs", async (context) => {
    await open(context, { runtime: "python" });
    const { executable } = await pinnedPython("highs", () => {});
    const sandbox = await open(context, { runtime: "python", python: executable });
    const { execution } = await sandbox.run(job(`import sys\nprint(sys.executable)\n${reportLine}`));
    expect(execution).toMatchObject({ verdict: "valid", log: executable });
    await expect(opening({ python: executable, solver: "scip" })).rejects.toThrow(
      /lacks the packages pyscipopt: install/,
    );
  });

  test("has to be one", async () => {
    await expect(opening({ python: "/bin/false" })).rejects.toThrow("/bin/false is not a working Python 3");
  });
});

describe("building an environment", () => {
  test("twice at once gives one that works, and a failure leaves nothing", async (context) => {
    const base = await needing(context, basePython());
    if ((await execa(base.executable, ["-c", "import ensurepip"], { reject: false })).failed) {
      lacking(context, "Python has no ensurepip");
    }
    const [cache, wheels] = [scratchFolder(), scratchFolder()];
    await execa(base.executable, ["-c", writeWheel], { cwd: wheels });
    vi.stubEnv("PIP_NO_INDEX", "1");
    vi.stubEnv("PIP_FIND_LINKS", wheels);
    context.onTestFinished(() => void vi.unstubAllEnvs());

    const progress: string[] = [];
    const build = (pin: string, name: string) =>
      buildEnvironment(base, pin, path.join(cache, name), (text) => progress.push(text));
    await Promise.all([
      build("tiny==1\n", "good"),
      build("tiny==1\n", "good"),
      expect(build("tiny==2\n", "bad")).rejects.toThrow(/^Could not build .*tiny==2.*: check that pip/),
    ]);
    expect(readdirSync(cache)).toEqual(["good"]);
    expect(progress).toContain("Installing collected packages: tiny");
    const { stdout } = await execa(path.join(cache, "good/bin/python"), ["-c", "import tiny"]);
    expect(stdout).toBe("tiny");
  });

  const writeWheel = `
import zipfile
with zipfile.ZipFile("tiny-1-py3-none-any.whl", "w") as wheel:
    wheel.writestr("tiny.py", "print('tiny')")
    wheel.writestr("tiny-1.dist-info/METADATA", "Metadata-Version: 2.1\\nName: tiny\\nVersion: 1\\n")
    wheel.writestr("tiny-1.dist-info/WHEEL", "Wheel-Version: 1.0\\nRoot-Is-Purelib: true\\nTag: py3-none-any\\n")
    wheel.writestr("tiny-1.dist-info/RECORD", "")`;
});

describe("Gurobi's licence", () => {
  const gurobi = { runtime: "python", solver: "gurobi" } as const;
  const licenceFile = (text: string) => {
    const file = path.join(scratchFolder(), "gurobi.lic");
    writeFileSync(file, text, { mode: 0o600 });
    return file;
  };

  test("stops the run when a model exceeds it, but not when a program only says so", async (context) => {
    const notes: string[] = [];
    const sandbox = await open(context, gurobi, (note) => notes.push(note));
    expect(notes.at(-1)).toContain("size-limited");

    const words = "GurobiError: Model too large for size-limited license. No Gurobi license found; license expired";
    const pretending = await sandbox.run(job(`raise SystemExit("${words}")`));
    expect(pretending.execution.verdict).toBe("crashed");
    const mistaken = await sandbox.run(
      job("import gurobipy\ngurobipy.Model().getAttr('ObjVal')\ngurobipy.read('no.lp')"),
    );
    expect(mistaken.execution.verdict).toBe("crashed");

    const tooLarge = sandbox.run(job("import gurobipy\nm = gurobipy.Model()\nm.addVars(3000)\nm.optimize()"));
    await expect(tooLarge).rejects.toThrow(Fault);
    await expect(tooLarge).rejects.toThrow(/size-limited.*--gurobi-licence/);
  });

  test("is passed in as a file, and is refused at once if it is no good", async (context) => {
    await open(context, gurobi);
    const { paths } = await pinnedPython("gurobi", () => {});
    const shipped = paths.map((folder) => path.join(folder, "gurobipy/.libs/gurobi.lic")).find(existsSync);
    const sandbox = await open(context, { ...gurobi, gurobiLicence: shipped });
    const { execution } = await sandbox.run(job('import os\nprint(open(os.environ["GRB_LICENSE_FILE"]).read())'));
    expect(execution.log).toContain("TYPE=PIP");

    const refused = opening({ ...gurobi, gurobiLicence: licenceFile("TYPE=NODE\nVERSION=1\n") });
    await expect(refused).rejects.toThrow(/^Gurobi refuses its licence/);
  });

  test("on a server needs the opt-in, and a missing file is named", async () => {
    const gurobiLicence = licenceFile("TOKENSERVER=127.0.0.1\n");
    await expect(opening({ ...gurobi, gurobiLicence })).rejects.toThrow("pass --gurobi-licence-server");
    await expect(opening({ ...gurobi, gurobiLicence: `${gurobiLicence}.no` })).rejects.toThrow(
      "gurobi.lic.no (ENOENT)",
    );
  });

  test.for(["bubblewrap", "namespaces"] as const)(
    "server is reached from %s after the opt-in",
    async (sandbox, context) => {
      await open(context, { ...gurobi, sandbox });
      let connections = 0;
      const server = createServer((socket) => {
        connections += 1;
        socket.destroy();
      }).listen(0, "127.0.0.1");
      context.onTestFinished(() => void server.close());
      await once(server, "listening");
      const gurobiLicence = licenceFile(`TOKENSERVER=127.0.0.1\nPORT=${(server.address() as AddressInfo).port}\n`);
      const refused = opening({ ...gurobi, sandbox, gurobiLicence, gurobiLicenceServer: true });
      await expect(refused).rejects.toThrow(/^Gurobi refuses its licence/);
      expect(connections).toBeGreaterThan(0);
    },
  );
});
