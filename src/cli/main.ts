#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { packagePath } from "../package-path.js";
import { Cli } from "./cli.js";
import { Terminal } from "./terminal.js";

type Load = () => Promise<{ addCommands(program: Command, cli: Cli): void }>;

/** Only the file of the command that was typed is loaded, so that each starts quickly. */
const COMMANDS: Record<string, Load> = {
  start: () => import("./commands/start.js"),
  demo: () => import("./commands/demo.js"),
  init: () => import("./commands/init.js"),
  doctor: () => import("./commands/doctor.js"),
  catalog: () => import("./commands/catalog.js"),
  stock: () => import("./commands/stock.js"),
  account: () => import("./commands/account.js"),
  key: () => import("./commands/key.js"),
  tier: () => import("./commands/tier.js"),
  promo: () => import("./commands/promo.js"),
  order: () => import("./commands/order.js"),
  topup: () => import("./commands/topup.js"),
  supplier: () => import("./commands/supplier.js"),
  setting: () => import("./commands/setting.js"),
  ledger: () => import("./commands/ledger.js"),
  backup: () => import("./commands/backup.js"),
  restore: () => import("./commands/restore.js"),
  "move-to-postgres": () => import("./commands/move-to-postgres.js"),
  telegram: () => import("./commands/telegram.js"),
};

async function run(words: string[], terminal: Terminal): Promise<void> {
  const program = new Command("stallkeeper")
    .description("A self-hosted shop for digital goods: a Telegram bot, a REST API and a web panel")
    .version(JSON.parse(readFileSync(packagePath("package.json"), "utf8")).version)
    .option("--json", "print the result, or the error, as JSON")
    .option("--demo", "use the demo's database")
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({ outputError: () => {} })
    .exitOverride();
  const cli = new Cli(terminal, process.env, () => program.opts().demo === true);
  const noun = words.find((word) => !word.startsWith("-"));
  const typed = Object.entries(COMMANDS).find(([name]) => name === noun)?.[1];
  for (const load of typed ? [typed] : Object.values(COMMANDS)) (await load()).addCommands(program, cli);
  await program.parseAsync(words, { from: "user" });
}

const words = process.argv.slice(2);
const terminal = new Terminal(process.stdout, process.stderr, words.includes("--json"));
try {
  await run(words, terminal);
} catch (error) {
  const isHelp = error instanceof CommanderError && /^commander\.(help|version)/.test(error.code);
  if (!isHelp) terminal.fail(error);
  process.exitCode = isHelp ? error.exitCode : 1;
}
