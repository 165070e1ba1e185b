import { setImmediate } from "node:timers/promises";

const SLICE_MS = 5;

/** Visits every value, pausing often enough that the shop keeps answering during a large import. */
export async function inSlices<T>(values: Iterable<T>, visit: (value: T) => void): Promise<void> {
  // The first pause comes at once, so that a slice does not add to the work that led up to it.
  let sliceEndsAt = 0;
  for (const value of values) {
    visit(value);
    if (performance.now() < sliceEndsAt) continue;
    await setImmediate();
    sliceEndsAt = performance.now() + SLICE_MS;
  }
}
