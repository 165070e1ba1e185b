import { adminPersona, startTelegram, type TelegramStandIn } from "./server.js";

/** Runs the stand-in alone, until it is closed, and prints the settings that point a shop at it. */
export async function runStandaloneTelegram(options: {
  port: number;
  print: (line: string) => void;
}): Promise<TelegramStandIn> {
  const { port, print } = options;
  const telegram = await startTelegram({ port }).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== "EADDRINUSE") throw error;
    throw new Error(`Port ${port} is in use. Choose another with --port.`, { cause: error });
  });
  print("A local stand-in for Telegram is running. Start the shop with these settings:");
  print("");
  print(`TELEGRAM_API_ROOT=${telegram.apiRoot}`);
  print(`BOT_TOKEN=${telegram.token}`);
  print(`ADMIN_IDS=${adminPersona.id}`);
  print("");
  print(`Then chat with the bot at ${telegram.pageUrl}`);
  return telegram;
}
