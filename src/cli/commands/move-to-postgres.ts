import type { Command } from "commander";
import { moveToPostgres } from "../../upkeep/move-to-postgres.js";
import type { Cli } from "../cli.js";

export function addCommands(program: Command, cli: Cli): void {
  program
    .command("move-to-postgres <URL>")
    .description("copy a stopped SQLite shop into an empty PostgreSQL database")
    .action(async (url) => {
      const { config, log } = await cli.setup();
      const result = await moveToPostgres(config, log, url);
      cli.terminal.print(
        result,
        `Copied ${Object.values(result.rows).reduce((sum, count) => sum + count, 0)} rows.\n${result.note}`,
      );
    });
}
