import { setImmediate as nextTurn } from "node:timers/promises";
import type { Database } from "./database.js";

/**
 * For PostgreSQL, where nothing tells a process at once that another has committed, so nothing is remembered.
 * Those who ask in one turn of the event loop share one read, which begins after all of them have asked.
 */
export function sharedReads(): Database["cached"] {
  const waiting = new Map<string, Promise<unknown>>();
  return <T>(key: string, read: () => Promise<T>): Promise<T> => {
    let result = waiting.get(key) as Promise<T> | undefined;
    if (!result) {
      result = nextTurn().then(() => {
        waiting.delete(key);
        return read();
      });
      waiting.set(key, result);
    }
    return result;
  };
}
