import type { Logger } from "pino";
import type { Database, Sql, Writer } from "../db/database.js";
import type { RateLimiter } from "../db/rate-limiter.js";
import type { Clock } from "./clock.js";
import type { WebhookSender } from "./events/webhooks.js";
import type { NewId, Random } from "./ids.js";
import type { Settings } from "./settings/definitions.js";
import { readSettings } from "./settings/read.js";
import type { ConnectSupplier } from "./suppliers/adapter.js";
import type { CoinPrices, Rail } from "./topups/rail.js";
import type { Vault } from "./vault.js";

/** What it takes to read the shop's data. Both a `Shop` and a `Tx` are one. */
export interface Reader {
  readonly sql: Sql;
  readonly vault: Vault;
}

/** Everything that the rules need from outside. Each of the shop's functions takes it first. */
export interface Shop extends Reader {
  readonly db: Database;
  readonly clock: Clock;
  readonly random: Random;
  readonly newId: NewId;
  readonly log: Logger;
  readonly limiter: RateLimiter;
  readonly rails: readonly Rail[];
  readonly prices: CoinPrices;
  readonly connectSupplier: ConnectSupplier;
  readonly webhooks: WebhookSender;
  /** Without a trailing slash. */
  readonly publicUrl: string;
}

/** One write. It has no way to the network or to the outer database handle, so neither is used by mistake. */
export interface Tx extends Reader, Writer {
  readonly now: number;
  readonly settings: Settings;
  readonly random: Random;
  readonly newId: NewId;
}

/** Runs `work` so that all of it is durable, or none. */
export async function transact<T>(shop: Shop, work: (tx: Tx) => Promise<T>): Promise<T> {
  const settings = await readSettings(shop);
  const { vault, random, newId, clock } = shop;
  return shop.db.write(({ sql, signal, lock }) =>
    work({ sql, signal, lock, vault, random, newId, settings, now: clock.now() }),
  );
}
