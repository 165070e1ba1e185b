import type { Connection } from "./migrate.js";
import { connectSqlite, type SqliteConnection } from "./sqlite-connection.js";

export type SqliteFile = SqliteConnection & Connection;

/** What SQLite may keep beside a database file. */
export const SIDE_FILES = ["-wal", "-shm", "-journal"];

/**
 * Keeps every other connection out while `work` runs, and leaves all the data in the one file.
 * Fails with SQLITE_BUSY while any program has the database open, even an idle one.
 */
export async function withSoleUse<T>(path: string, work: (file: SqliteFile) => Promise<T>): Promise<T> {
  const { handle, sql } = connectSqlite(path);
  try {
    handle.pragma("busy_timeout = 0");
    handle.pragma("journal_mode = DELETE");
    handle.exec("pragma locking_mode = EXCLUSIVE; begin exclusive; commit");
    return await work({ engine: "sqlite", handle, sql });
  } finally {
    handle.close();
  }
}

/** The first fault in the file's pages, indexes, constraints or references. */
export function findDamage({ handle }: SqliteFile): string | undefined {
  const verdict = String(handle.pragma("integrity_check(1)", { simple: true }));
  if (verdict !== "ok") return verdict.replace(/\s+/g, " ");
  const table = handle.prepare("pragma foreign_key_check").pluck().get();
  return table === undefined ? undefined : `a row of ${table} refers to one that is missing`;
}
