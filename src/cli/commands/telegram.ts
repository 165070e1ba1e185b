import type { Command } from "commander";
import { adminPersona, startTelegram } from "../../demo/telegram/server.js";
import { invalid } from "../../shop/refusal.js";
import type { Cli } from "../cli.js";
import { port } from "../options.js";
import { stopSignal } from "../stop-signal.js";

const DEFAULT_PORT = 8081;

export function addCommands(program: Command, cli: Cli): void {
  program
    .command("telegram")
    .description("run the local stand-in for Telegram alone, to try a live shop's bot with no token")
    .option("--port <N>", "on 127.0.0.1; 0 takes a free one", port("--port"), DEFAULT_PORT)
    .action((options) => run(cli, options.port));
}

async function run(cli: Cli, chosenPort: number): Promise<void> {
  const stopped = stopSignal();
  const telegram = await startTelegram({ port: chosenPort }).catch((error: NodeJS.ErrnoException) => {
    throw error.code === "EADDRINUSE"
      ? invalid("--port", `Port ${chosenPort} is in use. Choose another.`)
      : error;
  });
  const environment = {
    TELEGRAM_API_ROOT: telegram.apiRoot,
    BOT_TOKEN: telegram.token,
    ADMIN_IDS: String(adminPersona.id),
  };
  const paragraphs = [
    "A local stand-in for Telegram is running. Start the shop with these settings:",
    Object.entries(environment)
      .map((pair) => pair.join("="))
      .join("\n"),
    `Then chat with the bot at ${telegram.pageUrl}`,
  ];
  cli.terminal.print({ environment, chat_url: telegram.pageUrl }, paragraphs.join("\n\n"));
  await stopped;
  await telegram.close();
}
