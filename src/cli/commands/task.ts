import type { Command } from "commander";
import { listTasks } from "../../problems/registry.ts";
import { examples, jsonFlag } from "../flags.ts";
import { print, printJson, table } from "../output.ts";

export function addTaskCommands(program: Command): void {
  const task = program.command("task").description("list, make and check tasks");
  task
    .command("list")
    .description("list the built-in tasks")
    .addOption(jsonFlag())
    .addHelpText("after", examples("task list"))
    .action(async ({ json }) => {
      const tasks = (await listTasks()).map(({ name, summary, sense, splits }) => ({ name, summary, sense, splits }));
      if (json) printJson(tasks);
      else print(...table(tasks.map(({ name, summary }) => [name, summary])));
    });
}
