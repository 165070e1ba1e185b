import type { Command } from "commander";
import { type Config, parseConfig } from "../../config.js";
import { createLogger } from "../../logger.js";
import { invalid } from "../../shop/refusal.js";
import { secretPath } from "../../shop-secret.js";
import type { Cli } from "../cli.js";
import { exitSoon, stopSignal } from "../stop-signal.js";

export function addCommands(program: Command, cli: Cli): void {
  program
    .command("start")
    .description("run the live shop; without BOT_TOKEN, the API and the web only")
    .action(() => start(cli));
}

async function start(cli: Cli): Promise<void> {
  if (cli.isDemo()) throw invalid("--demo", 'Run the demo with "stallkeeper demo".');
  const config = parseConfig(cli.environment());
  const log = createLogger(config, cli.terminal.stdout);
  const stopped = stopSignal();
  const { startShop } = await import("../../main.js");
  const running = await startShop(config, log);
  // Said at every log level: with PORT=0 there is no other way to learn the address.
  const notices = createLogger({ ...config, LOG_LEVEL: "info" }, cli.terminal.stdout);
  if (!config.SHOP_SECRET) notices.warn(keepSecretAdvice(config));
  if (!config.BOT_TOKEN) log.info("BOT_TOKEN is not set, so the shop serves the API and the web only");
  notices.info({ url: running.url }, `The shop is listening on ${running.url}`);

  log.info({ signal: await stopped }, "Stopping");
  await running.stop();
  log.info("Stopped");
  exitSoon();
}

const keepSecretAdvice = (config: Config): string =>
  `Keep a copy of ${secretPath(config)} with your backups. It is the generated SHOP_SECRET: without it, no backup can be opened and the stock is lost.`;
