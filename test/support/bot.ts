import { expect, onTestFinished } from "vitest";
import { parseConfig } from "../../src/config.js";
import type { Profile } from "../../src/demo/telegram/person.js";
import { startTelegram } from "../../src/demo/telegram/server.js";
import { createLogger } from "../../src/logger.js";
import { startShop } from "../../src/main.js";
import type { Surroundings } from "../../src/open-shop.js";
import { getAccount } from "../../src/shop/accounts/account.js";
import { findByTelegramId } from "../../src/shop/accounts/register.js";
import { checkLedger } from "../../src/shop/ledger/check.js";
import { type ChatDriver, chatAs } from "./chat.js";
import { testEnvironment } from "./environment.js";
import { givenAccount } from "./fixtures.js";

export const OWNER_ID = 1000;

/** What a careful bot cannot help being told. */
const HARMLESS = /not modified|message to (edit|delete) not found|blocked by the user|query is too old/;

interface Options {
  env?: Record<string, string>;
  surroundings?: Surroundings;
  /** The refusals by Telegram and the logged errors that this test brings about. */
  expects?: RegExp;
}

/**
 * The whole shop with its bot, on the Telegram stand-in. When the test ends, Telegram must have refused
 * nothing, no error must have been logged, and the ledger must check.
 */
export async function runBot({ env = {}, surroundings = {}, expects = /$^/ }: Options = {}) {
  const telegram = await startTelegram();
  onTestFinished(() => telegram.close());
  const config = parseConfig(
    await testEnvironment({
      BOT_TOKEN: telegram.token,
      TELEGRAM_API_ROOT: telegram.apiRoot,
      ADMIN_IDS: String(OWNER_ID),
      LOG_LEVEL: "debug",
      ...env,
    }),
  );
  const logs: string[] = [];
  const start = () =>
    startShop(config, createLogger(config, { write: (line) => logs.push(line) }), surroundings);
  let running = await start();
  let lastId = 2000;

  onTestFinished(async () => {
    const { problems } = await checkLedger(running.shop).finally(() => running.stop());
    const troubles = [
      ...logs.filter((line) => line.includes('"level":"error"') || line.includes("is dropped")),
      ...telegram.refused
        .map(({ method, description }) => `${method}: ${description}`)
        .filter((one) => !HARMLESS.test(one)),
    ];
    expect([...problems, ...troubles.filter((trouble) => !expects.test(trouble))]).toEqual([]);
  });

  return {
    telegram,
    config,
    logs,
    get shop() {
      return running.shop;
    },
    get url() {
      return running.url;
    },
    owner: chatAs(telegram, { id: OWNER_ID, firstName: "Owner" }),
    /** Someone with an account and a balance, who has yet to write to the bot. */
    async buyer(balance = "0", profile: Partial<Profile> = {}) {
      const { id = ++lastId, firstName = "Buyer" } = profile;
      // The chat comes first, because the opening balance is announced in it.
      const chat = chatAs(telegram, { ...profile, id, firstName });
      const account = await givenAccount(running.shop, balance, { name: firstName, telegramId: id });
      return Object.assign(chat, { accountId: account.id });
    },
    /** Someone whom the shop has never met. */
    stranger: () => chatAs(telegram, { id: ++lastId, firstName: "Newcomer" }),
    async accountOf(chat: { id: number }) {
      return getAccount(running.shop, (await findByTelegramId(running.shop, chat.id))?.id ?? "");
    },
    /** Stops the shop, does `meanwhile`, and starts it again on the same database. */
    async restart(meanwhile?: () => unknown) {
      await running.stop();
      await meanwhile?.();
      running = await start();
    },
  };
}

/** Opens a product by its link, types the quantity, and returns the screen with the Confirm button. */
export async function toCheckout(chat: ChatDriver, product: { id: string }, quantity: number) {
  await chat.send(`/start p_${product.id}`);
  await chat.sees("Price:");
  await chat.tap("🛒 Buy");
  await chat.send(String(quantity));
  return chat.sees("Total:");
}
