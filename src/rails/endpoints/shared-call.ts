import type { Clock } from "../../shop/clock.js";

/** Makes callers share one call, and its outcome for `keepMs`. A failure is kept too, to spare the quota. */
export function sharedCall<T>(clock: Clock, keepMs: number, call: () => Promise<T>): () => Promise<T> {
  let latest: Promise<T> | undefined;
  let settledAtMs: number | undefined;
  return () => {
    // The distance, so that a clock set back does not keep an old outcome.
    const expired = settledAtMs !== undefined && Math.abs(clock.now() - settledAtMs) >= keepMs;
    if (!latest || expired) {
      settledAtMs = undefined;
      latest = call().finally(() => {
        settledAtMs = clock.now();
      });
    }
    return latest;
  };
}
