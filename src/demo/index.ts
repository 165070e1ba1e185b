import type { Logger } from "pino";
import { type RunningShop, startShop } from "../main.js";
import { findAccount } from "../shop/accounts/account.js";
import { SYSTEM } from "../shop/accounts/actor.js";
import { mintKey } from "../shop/accounts/key-minting.js";
import { findKeyHolder, keyStatus } from "../shop/accounts/keys.js";
import { createSignInLink } from "../shop/accounts/sign-in.js";
import { findProduct } from "../shop/catalog/product.js";
import type { Shop } from "../shop/shop.js";
import { refill } from "./history.js";
import { prepareSampleShop } from "./prepare.js";
import { addMadeUpKeys, FIRST_SKU } from "./sample-shop.js";
import { demoConfig, demoDirectory, demoSurroundings, readLastRun, saveLastRun } from "./setup.js";
import { adminPersona, buyerPersonas, startTelegram, type TelegramStandIn } from "./telegram/server.js";

const LOW_STOCK = 20;

export interface DemoOptions {
  /** The shop's DATA_DIR. The demo keeps to a folder of its own in it. */
  dataDir?: string;
  /** Free ones by default. */
  port?: number;
  chatPort?: number;
  log: Logger;
  /** A separate shop with nothing in it, for trying an owner's first steps. */
  isEmpty?: boolean;
  allowsPrivateWebhooks?: boolean;
}

export interface Demo extends RunningShop {
  telegram: TelegramStandIn;
  /** The Buyer persona's. An empty shop has none. */
  apiKey: string | undefined;
  /** Signs in to the admin panel, once. */
  adminUrl: string;
}

/** The real shop and the real bot on loopback, with stand-ins for Telegram, the money and a supplier. */
export async function startDemo(options: DemoOptions): Promise<Demo> {
  const { log, isEmpty, port = 0 } = options;
  const directory = demoDirectory(options.dataDir, isEmpty);
  if (!isEmpty) await prepareSampleShop(directory, log);
  const personas = isEmpty ? [adminPersona, ...buyerPersonas] : undefined;
  const telegram = await startTelegram({ port: options.chatPort, personas });
  let running: RunningShop | undefined;
  const stop = async (): Promise<void> => {
    await running?.stop();
    await telegram.close();
  };
  try {
    const config = demoConfig(directory, {
      PORT: String(port),
      BOT_TOKEN: telegram.token,
      TELEGRAM_API_ROOT: telegram.apiRoot,
      ADMIN_IDS: String(adminPersona.id),
      WEBHOOK_ALLOW_PRIVATE: String(options.allowsPrivateWebhooks ?? false),
    });
    running = await startShop(config, log, demoSurroundings(directory));
    const { shop, url } = running;
    const apiKey = isEmpty ? undefined : await readyToBuy(shop, readLastRun(directory).apiKey);
    saveLastRun(directory, { url, apiKey });
    const admin = await findAccount(shop, String(adminPersona.id));
    const adminUrl = (await createSignInLink(shop, SYSTEM, admin.id)).url;
    return { shop, url, telegram, apiKey, adminUrl, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

/** Earlier runs may have spent the money, sold the stock or revoked the key. Returns a key that works. */
async function readyToBuy(shop: Shop, earlierKey: string | undefined): Promise<string> {
  const buyer = await findAccount(shop, String(buyerPersonas[0].id));
  await refill(shop, buyer.id);
  const product = await findProduct(shop, FIRST_SKU);
  if (product?.fulfilment === "stock" && (product.stock ?? 0) < LOW_STOCK)
    await addMadeUpKeys(shop, FIRST_SKU);
  const holder = earlierKey && (await findKeyHolder(shop, earlierKey));
  if (holder && keyStatus(holder.key, shop.clock.now()) === "active" && !holder.key.isSigned)
    return earlierKey;
  return (await mintKey(shop, SYSTEM, buyer.id, { name: "Demo key" })).key;
}
