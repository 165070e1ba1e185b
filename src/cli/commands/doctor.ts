import type { Command } from "commander";
import { checkUp } from "../checkup/index.js";
import type { Cli } from "../cli.js";

export function addCommands(program: Command, cli: Cli): void {
  program
    .command("doctor")
    .description("check each setting against its service; exits 1 if a check fails")
    .action(async () => {
      const checks = await checkUp(cli);
      const failures = checks.filter(({ status }) => status === "failed").length;
      const width = Math.max(...checks.map(({ name }) => name.length));
      const lines = checks.map(
        ({ status, name, message }) => `${status.padEnd(7)}  ${name.padEnd(width)}  ${message}`,
      );
      const verdict = failures === 0 ? "No check failed." : `Failed: ${failures} of ${checks.length}.`;
      cli.terminal.print({ ok: failures === 0, checks }, [...lines, "", verdict].join("\n"));
      if (failures > 0) process.exitCode = 1;
    });
}
