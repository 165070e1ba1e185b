import type { Command } from "commander";
import { backUp } from "../../upkeep/backup.js";
import type { Cli } from "../cli.js";

export function addCommands(program: Command, cli: Cli): void {
  program
    .command("backup <FILE>")
    .description("write a verified copy of the database, while the shop goes on selling")
    .action(async (file) => {
      const { config, log } = await cli.setup();
      const result = await backUp(config, log, file);
      cli.terminal.print(result, `Wrote ${result.file} (${result.bytes} bytes).\n${result.note}`);
    });
}
