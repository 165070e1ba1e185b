import type { Database } from "./database.js";
import type { SqliteConnection } from "./sqlite-connection.js";

const MAX_CACHED_READS = 1000;

export interface ReadCache {
  read: Database["cached"];
  /** For this process's own commits. */
  forget(): void;
}

/** `data_version` changes whenever another connection commits, the CLI's too. */
export function readCache({ handle }: SqliteConnection): ReadCache {
  const dataVersion = handle.prepare("pragma data_version").pluck();
  const reads = new Map<string, Promise<unknown>>();
  let cachedVersion: unknown;
  let isChecked = false;

  const uncheck = (): void => {
    isChecked = false;
  };

  /** Asks once for each event: no new request can arrive before the promises now queued have run. */
  function check(): void {
    const version = dataVersion.get();
    if (version !== cachedVersion) reads.clear();
    cachedVersion = version;
    isChecked = true;
    void Promise.resolve().then(() => process.nextTick(uncheck));
  }

  return {
    forget: uncheck,
    read<T>(key: string, read: () => Promise<T>): Promise<T> {
      if (!isChecked) check();
      let result = reads.get(key) as Promise<T> | undefined;
      if (!result) {
        if (reads.size >= MAX_CACHED_READS) reads.clear();
        result = read();
        reads.set(key, result);
        result.catch(() => reads.delete(key));
      }
      return result;
    },
  };
}
