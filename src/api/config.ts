import path from "node:path";
import { parse } from "yaml";
import { messageOf, UsageError } from "../errors.ts";
import { readText } from "../problems/text.ts";
import { type GivenOptions, PATH_OPTIONS, parseOptions, RunOptions } from "./options.ts";

/** Reads settings from YAML or JSON. Only what the file says comes back, with no defaults. */
export async function readConfig(file: string): Promise<GivenOptions> {
  const text = (await readText(file, { guess: false })).replace(/\r\n?/g, "\n");
  // Running on the defaults instead would take 33 core-hours.
  if (text.trim() === "") throw new UsageError(`${file} is empty; put settings in it, or leave out --config.`);
  let config: GivenOptions;
  try {
    config = parse(text) ?? {};
    parseOptions(RunOptions, config, (key) => key);
  } catch (error) {
    if (error instanceof UsageError) throw new UsageError(`${file}: ${error.message}`);
    throw new UsageError(
      `${file} is not valid YAML or JSON (${messageOf(error).split("\n")[0].replace(/:$/, "")}); correct it.`,
    );
  }
  for (const key of PATH_OPTIONS) if (config[key]) config[key] = path.resolve(path.dirname(file), config[key]);
  config.roleFiles &&= config.roleFiles.map((role) => path.resolve(path.dirname(file), role));
  // These two may also be bare names, to be looked up in PATH.
  for (const key of ["python", "natsServer"] as const) {
    if (config[key]?.includes("/")) config[key] = path.resolve(path.dirname(file), config[key]);
  }
  return config;
}
