import type { Database } from "./database.js";
import { sharedCommits } from "./shared-commits.js";
import { Signals } from "./signals.js";
import { connectSqlite, type SqliteConnection } from "./sqlite-connection.js";

const MAX_CACHED_READS = 1000;

/** Reads have a connection of their own, so they never see work that is not yet durable. */
export function openSqlite(path: string): Database {
  const writing = connectSqlite(path);
  const reading = connectSqlite(path);
  reading.handle.pragma("query_only = ON");
  const signals = new Signals();
  const commits = sharedCommits(writing, signals);
  return {
    engine: "sqlite",
    sql: reading.sql,
    signals,
    write: commits.write,
    cached: readCache(reading),
    async close() {
      await commits.idle();
      reading.handle.close();
      writing.handle.close();
    },
  };
}

/** `data_version` changes whenever another connection commits: ours that writes, or the CLI's. */
function readCache({ handle }: SqliteConnection): Database["cached"] {
  const dataVersion = handle.prepare("pragma data_version").pluck();
  const reads = new Map<string, Promise<unknown>>();
  let cachedVersion: unknown;
  return <T>(key: string, read: () => Promise<T>): Promise<T> => {
    const version = dataVersion.get();
    if (version !== cachedVersion || reads.size >= MAX_CACHED_READS) reads.clear();
    cachedVersion = version;
    let result = reads.get(key) as Promise<T> | undefined;
    if (!result) {
      result = read();
      reads.set(key, result);
      result.catch(() => reads.delete(key));
    }
    return result;
  };
}
