import { readFileSync } from "node:fs";
import path from "node:path";
import { codeOf, Fault, UsageError } from "../../errors.ts";
import { packagePath } from "../../paths.ts";
import { writeFiles } from "../folders.ts";
import { clip } from "../log.ts";
import type { Command } from "../runner.ts";
import type { SandboxSettings } from "../settings.ts";
import type { Toolchain, Workshop } from "./runtime.ts";

/** How a program exits on an uncaught licence error: EX_NOPERM. */
const licenceStatus = 77;

const sizeLimit = "Gurobi's licence is size-limited (2,000 variables and 2,000 constraints)";

/** The keys by which a licence file points to a token server, a compute server or Gurobi's web service. */
const serverKeys = /^\s*(TOKENSERVER|COMPUTESERVER|CSMANAGER|WLSACCESSID|CLOUDACCESSID)\s*=/im;

type Licensing = Required<Pick<Toolchain, "readable" | "env" | "network" | "checkInstallation">>;

/** The licence file's text, if one is given. */
export function readLicence({ gurobiLicence: file, gurobiLicenceServer }: SandboxSettings): string | undefined {
  if (file === undefined) return undefined;
  let text: string;
  try {
    text = readFileSync(file, "utf8");
  } catch (error) {
    throw new UsageError(
      `Cannot read the Gurobi licence ${file} (${codeOf(error)}): give the path of your gurobi.lic.`,
    );
  }
  if (!serverKeys.test(text) || gurobiLicenceServer) return text;
  throw new UsageError(
    `The Gurobi licence ${file} needs a server: pass --gurobi-licence-server, which gives programs the network.`,
  );
}

/** Extends what `python` is given by what Gurobi needs, and makes sure that the licence works in the sandbox. */
export async function licenseGurobi(
  settings: SandboxSettings,
  licence: string | undefined,
  python: Command,
  workshop: Workshop,
): Promise<Licensing> {
  const folder = path.join(workshop.folder, "gurobi");
  const asset = (name: string) => readFileSync(packagePath("src/sandbox/assets/gurobi", name), "utf8");
  writeFiles(folder, { "sitecustomize.py": asset("sitecustomize.py") });
  const env: Record<string, string> = { ...python.env, PYTHONPATH: folder, HEUREVO_LICENCE_STATUS: `${licenceStatus}` };
  if (licence !== undefined) {
    writeFiles(folder, { "gurobi.lic": licence });
    env.GRB_LICENSE_FILE = path.join(folder, "gurobi.lic");
  }
  const grant = { readable: [...python.readable, folder], env, network: settings.gurobiLicenceServer };

  /** Whether the licence is size-limited. Throws if it does not work at all. */
  const probe = async (Refusal: new (message: string) => Error) => {
    const argv = [...python.argv, "-c", asset("probe.py")];
    const { status, stdout, stderr } = await workshop.runTool({ ...grant, argv });
    if (status === 0) return stdout.toString().includes("size-limited");
    const reason = clip(stderr.replaceAll(`${folder}/`, "").split("\n").at(-1) || "no answer");
    throw new Refusal(`Gurobi refuses its licence (${reason}): give a valid one with --gurobi-licence.`);
  };

  if (await probe(UsageError)) workshop.onProgress(`${sizeLimit}; a larger model will stop the run`);
  return {
    ...grant,
    async checkInstallation(status, log) {
      // A program that catches the error shows it only in words, which are reason enough to look, but no proof.
      if (status !== licenceStatus && !/licen[cs]e.*(expired|invalid|fail)|(no|invalid) .*licen[cs]e/i.test(log))
        return;
      const limited = await probe(Fault);
      if (limited && status === licenceStatus) {
        const remedy = "give a full licence with --gurobi-licence, or use another solver";
        throw new Fault(`${sizeLimit}, and a program's model is larger: ${remedy}.`);
      }
    },
  };
}
