import type { Command } from "commander";
import { checkLedger } from "../../shop/ledger/check.js";
import type { Cli } from "../cli.js";

export function addCommands(program: Command, cli: Cli): void {
  program
    .command("ledger")
    .description("the record of all money")
    .command("check")
    .description("recompute balances, charges, refunds and stock from the rows; exits 1 on a problem")
    .action(() =>
      cli.withShop(async (shop) => {
        const report = await checkLedger(shop);
        const counts = Object.entries(report.checked).map(
          ([table, count]) => `${count} ${table.replace("_", " ")}`,
        );
        const verdict = report.ok ? "The ledger is sound." : "The ledger has problems:";
        cli.terminal.print(report, [`Checked ${counts.join(", ")}.`, verdict, ...report.problems].join("\n"));
        if (!report.ok) process.exitCode = 1;
      }),
    );
}
