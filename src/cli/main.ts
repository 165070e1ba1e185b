#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { Cli } from "./cli.js";
import { Terminal } from "./terminal.js";

type Load = () => Promise<{ addCommands(program: Command, cli: Cli): void }>;

/** Only the file of the command that was typed is loaded, so that each starts quickly. */
const COMMANDS: Record<string, Load> = {
  start: () => import("./commands/start.js"),
};

async function run(words: string[], terminal: Terminal): Promise<void> {
  const program = new Command("stallkeeper")
    .description("A self-hosted shop for digital goods: a Telegram bot, a REST API and a web panel")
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
  const isHelp = error instanceof CommanderError && error.code.startsWith("commander.help");
  if (!isHelp) terminal.fail(error);
  process.exitCode = isHelp ? error.exitCode : 1;
}
