// The program that `backUp` starts. Copying and checking a large database takes minutes of blocking calls.
import type { DatabaseLocation } from "../db/open.js";
import { writeSnapshot } from "../db/snapshot.js";
import { withSoleUse } from "../db/sqlite-file.js";
import { checkLedger, type LedgerReport } from "../shop/ledger/check.js";
import type { SecretSource } from "../shop-secret.js";
import { serveTask } from "./apart.js";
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

async function copyAndCheck(task: BackupTask): Promise<CheckedCopy> {
  await writeSnapshot(task.database, task.draft);
  return withSoleUse(task.draft, async (copy) => {
    const { schema, isCurrent } = await verifyFile(copy, task);
    return { schema, ledger: isCurrent ? await checkLedger(copy) : null };
  });
}

serveTask(copyAndCheck);
