import { once } from "node:events";
import { rmSync } from "node:fs";
import { createServer } from "node:net";
import type { Command } from "commander";
import type { Demo } from "../../demo/index.js";
import { FIRST_SKU, PROMO_CODE } from "../../demo/sample-shop.js";
import { demoConfig, demoDirectory } from "../../demo/setup.js";
import { adminPersona } from "../../demo/telegram/server.js";
import type { Cli } from "../cli.js";
import { port } from "../options.js";
import { exitSoon, stopSignal } from "../stop-signal.js";

const DEFAULT_CHAT_PORT = 3001;

export function addCommands(program: Command, cli: Cli): void {
  program
    .command("demo")
    .description("run a sample shop with play money, in its own database, on loopback only")
    .option("--empty", "a separate shop with nothing in it, to try an owner's first steps")
    .option("--reset", "delete the demo's data and start over")
    .option("--chat-port <N>", "for the chat page", port("--chat-port"))
    .action((options) => run(cli, options));
}

/** The preferred port, or 0 (any) when it is taken. */
async function portOrAny(preferred: number): Promise<number> {
  const probe = createServer().listen(preferred, "127.0.0.1");
  const isFree = await once(probe, "listening").then(
    () => true,
    () => false,
  );
  await new Promise((resolve) => probe.close(resolve));
  return isFree ? preferred : 0;
}

async function run(cli: Cli, options: { empty?: true; reset?: true; chatPort?: number }): Promise<void> {
  const { DATA_DIR, PORT, LOG_LEVEL, WEBHOOK_ALLOW_PRIVATE } = cli.environment();
  const directory = demoDirectory(DATA_DIR, options.empty);
  const config = demoConfig(directory, { PORT, LOG_LEVEL, WEBHOOK_ALLOW_PRIVATE });
  const isPortChosen = Boolean(PORT?.trim());
  const stopped = stopSignal();
  if (options.reset) rmSync(directory, { recursive: true, force: true });
  const { startDemo } = await import("../../demo/index.js");
  const demo = await startDemo({
    dataDir: DATA_DIR,
    port: isPortChosen ? config.PORT : await portOrAny(config.PORT),
    chatPort: options.chatPort ?? (isPortChosen ? 0 : await portOrAny(DEFAULT_CHAT_PORT)),
    log: cli.logger(config),
    isEmpty: options.empty,
    allowsPrivateWebhooks: config.WEBHOOK_ALLOW_PRIVATE,
  });
  introduce(cli, demo, directory);
  await stopped;
  await demo.stop();
  exitSoon();
}

function introduce(cli: Cli, { url, apiKey, adminUrl, telegram }: Demo, directory: string): void {
  // A form body needs no quotes inside quotes, so the line works in every shell.
  const curl = apiKey && `curl ${url}/v1/orders -H "X-API-Key: ${apiKey}" -d sku=${FIRST_SKU}`;
  const result = {
    url,
    chat_url: telegram.pageUrl,
    docs_url: `${url}/docs`,
    admin_url: adminUrl,
    api_key: apiKey ?? null,
    curl: curl ?? null,
    data_dir: directory,
  };
  const sample = `A funded API key:  ${apiKey}

Buy something with it:

  ${curl}

The promo code ${PROMO_CODE} takes 10% off. For a new sign-in link: stallkeeper account login-link ${adminPersona.id} --demo`;
  const text = `The demo is running. Its money is play money, and its goods are made up.

  Chat with the bot  ${result.chat_url}
  Catalogue          ${url}/
  API docs           ${result.docs_url}
  Admin panel        ${adminUrl}

${curl ? sample : "The shop is empty. In the chat, send /start as Admin to see the first steps."}
Its data is in ${directory}; "demo --reset" starts over. Ctrl-C stops it.`;
  cli.terminal.print(result, text);
}
