import { readFileSync } from "node:fs";
import path from "node:path";
import { UsageError } from "../../errors.ts";
import { packagePath } from "../../paths.ts";
import { clip } from "../log.ts";
import type { Command } from "../runner.ts";
import type { SandboxSettings } from "../settings.ts";
import { compile } from "./compile.ts";
import { licenseGurobi, readLicence } from "./gurobi.ts";
import { ownPython, pinnedPython, solverModules } from "./python-environment.ts";
import type { Toolchain, Workshop } from "./runtime.ts";

export const pythonSourceName = "program.py";

export async function openPython(settings: SandboxSettings, workshop: Workshop): Promise<Toolchain> {
  const { solver } = settings;
  const licence = readLicence(settings);
  const interpreter = await (settings.python === undefined
    ? pinnedPython(solver, workshop.onProgress)
    : ownPython(settings.python, solver));
  const python: Command = {
    // No packages from the home folder, no buffering of reports, no bytecode files.
    argv: [interpreter.executable, "-s", "-u", "-B"],
    readable: interpreter.paths,
    // The order of a set of strings should depend on nothing but the program.
    env: { PYTHONHASHSEED: "0" },
  };

  const trial = await workshop.runTool({ ...python, argv: [...python.argv, "-c", `import ${solverModules[solver]}`] });
  if (trial.status !== 0) {
    const reason = clip(trial.stderr.split("\n").at(-1) ?? "");
    throw new UsageError(
      `${interpreter.executable} cannot load ${solver} in the sandbox (${reason}): ` +
        "give --python a virtual environment that holds its own packages and that all users may read.",
    );
  }

  const checkSyntax = readFileSync(packagePath("src/sandbox/assets/check_syntax.py"), "utf8");
  return {
    readable: python.readable,
    env: python.env,
    ...(solver === "gurobi" && (await licenseGurobi(settings, licence, python, workshop))),
    async build({ code }) {
      const files = { [pythonSourceName]: code };
      return {
        files,
        command: (at) => [...python.argv, path.join(at, pythonSourceName)],
        async compileError() {
          const checked = await compile(workshop, files, (folder) => ({
            ...python,
            argv: [...python.argv, "-c", checkSyntax, path.join(folder, pythonSourceName)],
          }));
          return typeof checked === "string" ? checked : undefined;
        },
      };
    },
  };
}
