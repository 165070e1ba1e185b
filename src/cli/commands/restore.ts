import type { Command } from "commander";
import { restore } from "../../upkeep/restore.js";
import type { Cli } from "../cli.js";

export function addCommands(program: Command, cli: Cli): void {
  program
    .command("restore <FILE>")
    .description("put a backup in the place of a stopped shop's database, which is kept aside")
    .action(async (file) => {
      const { config, log } = await cli.setup();
      const result = await restore(config, log, file);
      cli.terminal.print(result, `Restored ${result.file}.\n${result.note}`);
    });
}
