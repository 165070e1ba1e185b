import { existsSync } from "node:fs";
import type { Logger } from "pino";
import type { Config } from "../config.js";
import { openDatabase } from "../db/open.js";
import { listTables, loadPostgres } from "../db/postgres-load.js";
import { openShop } from "../open-shop.js";
import type { LedgerReport } from "../shop/ledger/check.js";
import { invalid } from "../shop/refusal.js";
import { secretPath } from "../shop-secret.js";
import { withStoppedShop } from "./stopped-shop.js";
import { requireSoundLedger, verifyFile } from "./verify.js";

export interface MoveResult {
  /** How many rows of each table were copied. */
  rows: Record<string, number>;
  /** As checked in PostgreSQL. */
  ledger: LedgerReport;
  /** For the operator to read. */
  note: string;
}

/** Copies a stopped SQLite shop into an empty PostgreSQL database, in one transaction. The SQLite file stays. */
export async function moveToPostgres(config: Config, log: Logger, url: string): Promise<MoveResult> {
  if (config.database.engine !== "sqlite")
    throw invalid(
      "DATABASE_URL",
      "It is set, so this shop is on PostgreSQL already. Set it only after the move.",
    );
  if (!/^postgres(ql)?:\/\//.test(url)) throw invalid("url", "Must begin with postgres://.");
  const { path } = config.database;
  if (!existsSync(path)) throw invalid("DATA_DIR", `There is no shop in ${config.DATA_DIR} to move.`);
  await (await openShop(config, log)).close(); // Upgrades an older database.

  const moved = await withStoppedShop(path, async (source) => {
    await verifyFile(source, config);
    await requireSoundLedger(source, "SQLite");
    const target = await openDatabase({ engine: "postgres", url });
    return target
      .write(async ({ sql, lock }) => {
        await lock("migrate");
        if ((await listTables(sql)).length > 0)
          throw invalid("url", "This database already has tables. Name an empty one; nothing was changed.");
        const rows = await loadPostgres(source, sql);
        return { rows, ledger: await requireSoundLedger({ sql }, "PostgreSQL") };
      })
      .finally(() => target.close());
  });
  log.info("The shop was copied to PostgreSQL");
  const secret = config.SHOP_SECRET
    ? "keep the same SHOP_SECRET"
    : `SHOP_SECRET to the text in ${secretPath(config)}`;
  return { ...moved, note: `Now set DATABASE_URL, and ${secret}. The shop no longer needs ${path}.` };
}
