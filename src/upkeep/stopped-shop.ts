import { sqliteCode } from "../db/sqlite-faults.js";
import { type SqliteFile, withSoleUse } from "../db/sqlite-file.js";
import { Refusal } from "../shop/refusal.js";

export const stillRunning = (): Refusal =>
  new Refusal(
    "wrong_state",
    "The shop is running, or another program has its database open. Stop it first; nothing was changed.",
  );

/** Runs `work` on the shop's own SQLite file, which no shop can open meanwhile. */
export function withStoppedShop<T>(path: string, work: (file: SqliteFile) => Promise<T>): Promise<T> {
  return withSoleUse(path, work).catch((error) => {
    throw sqliteCode(error) === "SQLITE_BUSY" ? stillRunning() : error;
  });
}
