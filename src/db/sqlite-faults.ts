import { StorageUnavailable } from "./database.js";

const DAMAGED = "The database file is damaged. Restore a backup.";

const CAUSES: Record<string, string> = {
  SQLITE_BUSY: "The database is locked by another program. Close that program; nothing was changed.",
  SQLITE_FULL: "The disk that holds the database is full. Free some space; nothing was changed.",
  SQLITE_IOERR: "The database could not be written: the disk is full or failing.",
  SQLITE_READONLY: "The database is read-only. Check the permissions of DATA_DIR; nothing was changed.",
  SQLITE_CANTOPEN: "The database could not be opened. Check the permissions of DATA_DIR, and its free space.",
  SQLITE_CORRUPT: DAMAGED,
  SQLITE_NOTADB: DAMAGED,
};

/** The primary code of a SQLite error, such as `SQLITE_IOERR` for `SQLITE_IOERR_WRITE`. */
export function sqliteCode(error: unknown): string {
  return error instanceof Error && "code" in error ? String(error.code).split("_", 2).join("_") : "";
}

export const isDamage = (error: unknown): boolean => CAUSES[sqliteCode(error)] === DAMAGED;

/** Words a fault that an operator can mend. Any other error is returned as it is. */
export function explainSqlite(error: unknown): unknown {
  const cause = CAUSES[sqliteCode(error)];
  return cause ? new StorageUnavailable(cause, { cause: error }) : error;
}
