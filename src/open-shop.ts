import { mkdirSync } from "node:fs";
import type { Logger } from "pino";
import type { Config } from "./config.js";
import { migrate, schemaState } from "./db/migrate.js";
import { openDatabase } from "./db/open.js";
import { createRateLimiter } from "./db/rate-limiter.js";
import { systemClock } from "./shop/clock.js";
import { createIds, secureRandom } from "./shop/ids.js";
import type { Shop } from "./shop/shop.js";
import { RailUnavailable } from "./shop/topups/rail.js";
import { unlock } from "./shop-secret.js";
import { connectSupplier } from "./suppliers/connect.js";
import { createWebhookSender } from "./webhooks/sender.js";

/** The parts that reach outside the process, for the demo, tests and simulations to replace. */
export type Surroundings = Partial<
  Pick<Shop, "clock" | "random" | "rails" | "prices" | "connectSupplier" | "webhooks" | "publicUrl">
>;

export interface OpenShop extends Shop {
  close(): Promise<void>;
}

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
  const db = await openDatabase(config.database);
  try {
    if ((await schemaState(db)).pending.length > 0) await migrate(db);
    const webhooks =
      surroundings.webhooks ?? createWebhookSender({ allowPrivate: config.WEBHOOK_ALLOW_PRIVATE });
    return {
      db,
      sql: db.sql,
      vault: await unlock(db, config),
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
    throw error;
  }
}

export function publicUrlOf({ PUBLIC_URL, HOST }: Config, port: number): string {
  const host = HOST === "0.0.0.0" || HOST === "::" ? "127.0.0.1" : HOST;
  return PUBLIC_URL ?? `http://${host.includes(":") ? `[${host}]` : host}:${port}`;
}
