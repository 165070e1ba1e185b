import { mkdirSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import type { Logger } from "pino";
import type { Config } from "./config.js";
import type { Database } from "./db/database.js";
import { migrate, schemaState } from "./db/migrate.js";
import { openDatabase } from "./db/open.js";
import { createRateLimiter } from "./db/rate-limiter.js";
import { explainSqlite, sqliteCode } from "./db/sqlite-faults.js";
import { systemClock } from "./shop/clock.js";
import { createIds, secureRandom } from "./shop/ids.js";
import type { Shop } from "./shop/shop.js";
import { RailUnavailable } from "./shop/topups/rail.js";
import type { Vault } from "./shop/vault.js";
import { adoptSecret, checkSecret } from "./shop-secret.js";
import { connectSupplier } from "./suppliers/connect.js";
import { createWebhookSender } from "./webhooks/sender.js";

/** The parts that reach outside the process, for the demo, tests and simulations to replace. */
export type Surroundings = Partial<
  Pick<Shop, "clock" | "random" | "rails" | "prices" | "connectSupplier" | "webhooks" | "publicUrl">
>;

export interface OpenShop extends Shop {
  close(): Promise<void>;
}

const CONNECT_RETRIES_MS = 2000;
const CONNECT_PAUSE_MS = 20;

const NO_PRICES: Shop["prices"] = {
  usdPrice: () => Promise.reject(new RailUnavailable("No price source is loaded.")),
};

/** The shop's data and rules, with no door and no rail: the database is made, migrated and unlocked as needed. */
export async function openShop(
  config: Config,
  log: Logger,
  surroundings: Surroundings = {},
): Promise<OpenShop> {
  const { clock = systemClock, random = secureRandom, rails = [], prices = NO_PRICES } = surroundings;
  mkdirSync(config.DATA_DIR, { recursive: true, mode: 0o700 });
  const db = await connect(config);
  try {
    const vault = await prepare(db, config, log);
    const webhooks =
      surroundings.webhooks ?? createWebhookSender({ allowPrivate: config.WEBHOOK_ALLOW_PRIVATE });
    return {
      db,
      sql: db.sql,
      vault,
      limiter: createRateLimiter(db),
      newId: createIds(clock, random),
      connectSupplier: surroundings.connectSupplier ?? connectSupplier,
      publicUrl: surroundings.publicUrl ?? publicUrlOf(config, config.PORT),
      clock,
      random,
      log,
      rails,
      prices,
      webhooks,
      async close() {
        await Promise.all([webhooks.close(), ...rails.map((rail) => rail.close())]);
        await db.close();
      },
    };
  } catch (error) {
    await db.close();
    throw explainSqlite(error);
  }
}

/** When two processes make a new SQLite file together, SQLite turns one away without its usual wait. */
async function connect(config: Config): Promise<Database> {
  for (const deadline = performance.now() + CONNECT_RETRIES_MS; ; await sleep(CONNECT_PAUSE_MS)) {
    try {
      return await openDatabase(config.database);
    } catch (error) {
      if (sqliteCode(error) !== "SQLITE_BUSY" || performance.now() > deadline) throw explainSqlite(error);
    }
  }
}

/** Nothing is written until the version and the secret are known to fit, and what is there is backed up. */
async function prepare(db: Database, config: Config, log: Logger): Promise<Vault> {
  const { applied, pending } = await schemaState(db);
  const vault = applied.length > 0 ? await checkSecret(db.sql, config) : undefined;
  if (pending.length > 0) {
    if (vault) await (await import("./upkeep/backup.js")).backUpBeforeUpgrade(config, log);
    await migrate(db);
  }
  return vault ?? adoptSecret(db, config);
}

export function publicUrlOf({ PUBLIC_URL, HOST }: Config, port: number): string {
  const host = HOST === "0.0.0.0" || HOST === "::" ? "127.0.0.1" : HOST;
  return PUBLIC_URL ?? `http://${host.includes(":") ? `[${host}]` : host}:${port}`;
}
