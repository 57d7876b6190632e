import type { Command } from "commander";
import { ImportMiplibOptions, importMiplibNl } from "../../api/import-miplib-nl.ts";
import { addFlags, examples, jsonFlag, typedSettings } from "../flags.ts";
import { listen } from "../interruption.ts";
import { commandName, figure, print, printJson, shellWord, table } from "../output.ts";

export function addMiplibImport(importing: Command): void {
  const command = importing
    .command("miplib-nl")
    .description("make a task from a problem of MIPLIB-NL")
    .argument("<folder>", "one problem's folder, which holds its instance.json")
    .requiredOption("--out <folder>", "a new or empty folder")
    .addOption(jsonFlag())
    .addHelpText("after", examples("task import miplib-nl MIPLIB-NL/dataset/sct32 --out sct32"))
    .action(async (folder: string, { out, json }) => {
      const imported = await importMiplibNl(folder, out, typedSettings(command, "out"), listen());
      if (json) return printJson(imported);
      const rows = imported.instances.map(({ name, reference: { incumbent } }) => [
        name,
        figure(incumbent?.value ?? null, 9),
        incumbent?.origin ?? "",
      ]);
      print(
        ...table([["instance", "best known", "origin"], ...rows]),
        "",
        `Imported ${imported.name} as a ${imported.family} task. Evolve a program: ${commandName()} run ${shellWord(out)}`,
      );
    });
  addFlags(command, "Settings", ImportMiplibOptions.shape);
}
