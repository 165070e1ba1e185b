import { storeSetting } from "../settings/change.js";
import { readInternal } from "../settings/read.js";
import type { Reader, Tx } from "../shop.js";

/** What upkeep remembers across restarts and shares between processes. Each is a number, most of them a time. */
export type Mark =
  | "backup_at"
  | "backup_failed_at"
  | "backup_alerted_at"
  | "ledger_check_at"
  | "ledger_problems"
  | "prune_at"
  | "summary_at";

export async function readMark(reader: Reader, mark: Mark): Promise<number | undefined> {
  const value = await readInternal(reader, `internal.${mark}`);
  return value === undefined ? undefined : Number(value);
}

export const setMark = (tx: Tx, mark: Mark, value: number): Promise<void> =>
  storeSetting(tx, `internal.${mark}`, String(value));
