import { existsSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Logger } from "pino";
import type { Config } from "../config.js";
import { SIDE_FILES } from "../db/sqlite-file.js";
import type { LedgerReport } from "../shop/ledger/check.js";
import { invalid, Refusal } from "../shop/refusal.js";
import { secretPath } from "../shop-secret.js";
import { runApart } from "./apart.js";
import type { BackupTask, CheckedCopy } from "./backup-process.js";
import { publish, withDraft } from "./drafts.js";
import { backupFolder, timeStamp } from "./file-names.js";
import { describeProblems } from "./verify.js";

const UNBALANCED_MARK = ".unbalanced";

export interface BackupResult {
  file: string;
  bytes: number;
  schema: string;
  ledger: LedgerReport | null;
  /** For the operator to read. */
  note: string;
}

/** Writes a verified SQLite copy of the shop, whole or not at all, while the shop goes on selling. */
export async function backUp(
  config: Config,
  log: Logger,
  target: string,
  abort?: AbortSignal,
): Promise<BackupResult> {
  const file = resolve(target);
  refuseTarget(config, file);
  const { DATA_DIR, SHOP_SECRET, database } = config;
  const { schema, ledger } = await withDraft(file, async (draft) => {
    const task: BackupTask = { DATA_DIR, SHOP_SECRET, database, draft };
    const copy = await runApart<CheckedCopy>("backup-process", task, abort);
    await publish(draft, copy.ledger?.ok === false ? file + UNBALANCED_MARK : file);
    return copy;
  }).catch((error: Error) => {
    throw new Refusal("unavailable", `No backup was written to ${file}. ${error.message}`);
  });
  if (ledger?.ok === false) {
    throw new Refusal(
      "wrong_state",
      `The ledger does not add up (${describeProblems(ledger)}). The copy is kept as ${file}${UNBALANCED_MARK}. ` +
        'Keep your earlier backups, and run "ledger check".',
    );
  }
  const bytes = statSync(file).size;
  log.info({ file, bytes }, "A backup was written and verified. Keep SHOP_SECRET too");
  const where = SHOP_SECRET ? "" : ` (it is in ${secretPath(config)})`;
  const note = `Keep a copy of SHOP_SECRET too${where}, apart from the backup. Without it no backup can be restored.`;
  return { file, bytes, schema, ledger, note };
}

/** These are never deleted by the shop. Processes that start together each write their own. */
export async function backUpBeforeUpgrade(config: Config, log: Logger): Promise<void> {
  const name = `before-upgrade-${timeStamp(Date.now())}-${process.pid}.sqlite`;
  await backUp(config, log, join(backupFolder(config), name)).catch((error: Error) => {
    throw new Refusal("unavailable", `The database is upgraded only after a backup. ${error.message}`);
  });
}

function refuseTarget({ database, DATA_DIR }: Config, file: string): void {
  if (database.engine === "sqlite") {
    if (!existsSync(database.path)) throw invalid("DATA_DIR", `There is no shop in ${DATA_DIR} to back up.`);
    if (SIDE_FILES.some((suffix) => file === database.path + suffix))
      throw invalid("file", "The database itself uses this name. Choose another.");
  }
  const existing = existsSync(file) && statSync(file);
  if (existing && !(existing.isFile() && existing.size === 0))
    throw invalid("file", `${file} already exists. Name a new file.`);
}
