// The program that `backUp` starts. Copying and checking a large database takes minutes of blocking calls.
import { constants, setPriority } from "node:os";
import type { DatabaseLocation } from "../db/open.js";
import { writeSnapshot } from "../db/snapshot.js";
import { explainSqlite } from "../db/sqlite-faults.js";
import { withSoleUse } from "../db/sqlite-file.js";
import { checkLedger, type LedgerReport } from "../shop/ledger/check.js";
import type { SecretSource } from "../shop-secret.js";
import { verifyFile } from "./verify.js";

export interface BackupTask extends SecretSource {
  database: DatabaseLocation;
  draft: string;
}

export interface CheckedCopy {
  schema: string;
  /** Null for a database that awaits an upgrade: the ledger's rules speak of this version's tables. */
  ledger: LedgerReport | null;
}

export type BackupAnswer = CheckedCopy | { error: string };

async function copyAndCheck(task: BackupTask): Promise<CheckedCopy> {
  await writeSnapshot(task.database, task.draft);
  return withSoleUse(task.draft, async (copy) => {
    const { vault, schema, isCurrent } = await verifyFile(copy, task);
    return { schema, ledger: isCurrent ? await checkLedger({ sql: copy.sql, vault }) : null };
  });
}

function describe(error: unknown): BackupAnswer {
  return { error: (explainSqlite(error) as Error).message };
}

try {
  setPriority(constants.priority.PRIORITY_BELOW_NORMAL);
} catch {
  // It is already lower, or the service's sandbox forbids the call.
}
process.once("disconnect", () => process.exit());
process.once("message", async (task: BackupTask) => {
  process.send?.(await copyAndCheck(task).catch(describe), () => process.exit());
});
