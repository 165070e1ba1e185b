import { createReadStream, createWriteStream, existsSync, linkSync, renameSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { pipeline } from "node:stream/promises";
import type { Logger } from "pino";
import type { Config } from "../config.js";
import { applyMigrations } from "../db/migrate.js";
import { openDatabase } from "../db/open.js";
import { isUsedByAnotherShop, listTables, loadPostgres, setTablesAside } from "../db/postgres-load.js";
import { explainSqlite, isDamage } from "../db/sqlite-faults.js";
import { SIDE_FILES, withSoleUse } from "../db/sqlite-file.js";
import type { LedgerReport } from "../shop/ledger/check.js";
import { invalid } from "../shop/refusal.js";
import { publish, withDraft } from "./drafts.js";
import { timeStamp } from "./file-names.js";
import { stillRunning, withStoppedShop } from "./stopped-shop.js";
import { damaged, requireSoundLedger, verifyFile } from "./verify.js";

export interface RestoreResult {
  file: string;
  ledger: LedgerReport;
  /** Where the replaced database now is: a file, or a PostgreSQL schema. Null if there was none. */
  replaced: string | null;
  /** For the operator to read. */
  note: string;
}

const NOTE =
  "Keep using the same SHOP_SECRET. Stock that was sold after this backup is on sale again: " +
  "remove it before you start the shop.";

/** Puts a backup in the place of the shop's database. The backup is only read, and the old database is kept. */
export async function restore(config: Config, log: Logger, source: string): Promise<RestoreResult> {
  const file = resolve(source);
  if (!existsSync(file) || !statSync(file).isFile()) throw invalid("file", `There is no file ${file}.`);
  if (statSync(`${file}-wal`, { throwIfNoEntry: false })?.size)
    throw invalid("file", `Part of this database is in ${file}-wal. Restore a file made by "backup".`);
  const { database } = config;
  const name = `replaced_${timeStamp(Date.now())}_${Date.now() % 1000}`;

  const result = await withDraft(join(config.DATA_DIR, "restoring"), async (draft) => {
    await pipeline(createReadStream(file), createWriteStream(draft));
    const ledger = await verifyAndUpgrade(draft, config);
    const replaced =
      database.engine === "sqlite"
        ? await replaceFile(draft, database.path, join(config.DATA_DIR, `${name}.sqlite`))
        : await replaceTables(draft, config, name);
    const kept = `The old database is kept ${database.engine === "sqlite" ? "as" : "in the schema"} ${replaced}. `;
    return { file, ledger, replaced, note: (replaced ? kept : "") + NOTE };
  }).catch((error) => {
    const isFileFault = error instanceof Error && "syscall" in error;
    throw isFileFault ? invalid("file", `It was not restored: ${error.message}`) : explainSqlite(error);
  });
  log.info({ file, replaced: result.replaced }, "A backup was restored");
  return result;
}

function verifyAndUpgrade(draft: string, config: Config): Promise<LedgerReport> {
  return withSoleUse(draft, async (copy) => {
    await verifyFile(copy, config);
    await applyMigrations(copy);
    return requireSoundLedger(copy, "this backup");
  }).catch((error) => {
    throw isDamage(error) ? damaged(error.message) : error;
  });
}

async function replaceFile(draft: string, path: string, keptAs: string): Promise<string | null> {
  const hasOld = existsSync(path);
  const swap = async (): Promise<void> => {
    // A second name, so that at no moment is there no database: a shop would start empty.
    if (hasOld) linkSync(path, keptAs);
    for (const suffix of SIDE_FILES)
      if (existsSync(path + suffix)) renameSync(path + suffix, keptAs + suffix);
    await publish(draft, path);
  };
  if (!hasOld) await swap();
  // A database too damaged to open is the one that most needs replacing.
  else await withStoppedShop(path, swap).catch((error) => (isDamage(error) ? swap() : Promise.reject(error)));
  return hasOld ? keptAs : null;
}

async function replaceTables(draft: string, config: Config, schema: string): Promise<string | null> {
  const db = await openDatabase(config.database);
  return withSoleUse(draft, (copy) =>
    db.write(async ({ sql, lock }) => {
      if (await isUsedByAnotherShop(sql)) throw stillRunning();
      await lock("migrate");
      const tables = await listTables(sql);
      if (tables.length > 0 && !tables.includes("wallet_entries"))
        throw invalid("DATABASE_URL", "This database holds another program's tables. Name an empty one.");
      if (tables.length > 0) await setTablesAside(sql, schema);
      await loadPostgres(copy, sql);
      await requireSoundLedger({ sql }, "PostgreSQL");
      return tables.length > 0 ? schema : null;
    }),
  ).finally(() => db.close());
}
