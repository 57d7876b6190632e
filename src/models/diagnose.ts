import { execa } from "execa";
import type { Diagnosis } from "../diagnosis.ts";
import { UsageError } from "../errors.ts";
import { checkModels } from "./check.ts";
import { commandOf, modelsOfAll, providerOf } from "./choice.ts";
import { endpointOf, keyRedactor, type Redact } from "./endpoint.ts";
import type { Finding } from "./provider.ts";
import type { ModelChoice, ModelSettings } from "./settings.ts";

/** One line for each model in use. It spends no tokens and runs no command. */
export async function diagnoseModels(
  settings: ModelSettings,
  roles: string[],
  env: NodeJS.ProcessEnv,
): Promise<Diagnosis[]> {
  try {
    checkModels(settings, roles, env);
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    const [, finding, remedy] = /^(.*?)(?:; (.*?))?\.?$/s.exec(error.message) ?? [];
    return [{ subject: "model", ok: false, finding, remedy }];
  }
  const redact = keyRedactor(settings, env);
  const places = new Map(
    modelsOfAll(settings, roles).map((choice) => [[choice.model, choice.baseUrl, choice.keyVariable].join(), choice]),
  );
  return Promise.all(
    [...places.values()].map(async (choice) => ({
      subject: `model ${redact(choice.model)}`,
      ...(await examine(choice, env, redact)),
    })),
  );
}

async function examine(choice: ModelChoice, env: NodeJS.ProcessEnv, redact: Redact): Promise<Finding> {
  switch (providerOf(choice.model)) {
    case "catalogue":
      return { ok: true, finding: "answers by rule, with no language model and no key" };
    case "inbox":
      return { ok: true, finding: "prompts are written to files, and wait there for a reply" };
    case "command":
      return examineCommand(commandOf(choice.model), env);
    case "openai": {
      const { probe } = await import("./openai/probe.ts");
      return probe(endpointOf(choice, env), choice.model, redact);
    }
  }
}

async function examineCommand(command: string, env: NodeJS.ProcessEnv): Promise<Finding> {
  const program = /^[\w./+-]+(?=\s|$)/.exec(command)?.[0];
  if (program === undefined) return { ok: true, finding: "a shell command line, which was not tried" };
  const lookUp = ["-c", 'command -v "$1"', "sh", program];
  const { failed, stdout } = await execa("/bin/sh", lookUp, { env, extendEnv: false, reject: false });
  return failed
    ? { ok: false, finding: `${program} is not found`, remedy: "install it, or give its full path in --model" }
    : { ok: true, finding: `runs ${stdout}` };
}
