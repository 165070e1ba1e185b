import { writeFileSync } from "node:fs";
import type { Database } from "./database.js";
import { readCache } from "./read-cache.js";
import { sharedCommits } from "./shared-commits.js";
import { Signals } from "./signals.js";
import { connectSqlite } from "./sqlite-connection.js";

/** Ten times the default, about 40 MB: a busy page is then copied into the database once, not at every few commits. */
const CHECKPOINT_PAGES = 10_000;

/** Reads have a connection of their own, so they never see work that is not yet durable. */
export function openSqlite(path: string): Database {
  createPrivately(path);
  const writing = connectSqlite(path);
  writing.handle.pragma(`wal_autocheckpoint = ${CHECKPOINT_PAGES}`);
  const reading = connectSqlite(path);
  reading.handle.pragma("query_only = ON");
  const signals = new Signals();
  const cache = readCache(reading);
  const commits = sharedCommits(writing, (topics) => {
    cache.forget();
    signals.emit(topics);
  });
  return {
    engine: "sqlite",
    sql: reading.sql,
    signals,
    write: commits.write,
    cached: cache.read,
    async close() {
      await commits.idle();
      reading.handle.close();
      writing.handle.close();
    },
  };
}

/** SQLite would let every user of the machine read a new file. Its side files take this one's mode. */
function createPrivately(path: string): void {
  try {
    writeFileSync(path, "", { flag: "wx", mode: 0o600 });
  } catch {
    // It is there already, or SQLite is about to say what is wrong.
  }
}
