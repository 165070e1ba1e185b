import { setImmediate } from "node:timers/promises";

const SLICE_MS = 8;

/** Visits every value, pausing often enough that the shop keeps answering during a large import. */
export async function inSlices<T>(values: Iterable<T>, visit: (value: T) => void): Promise<void> {
  let sliceEndsAt = performance.now() + SLICE_MS;
  for (const value of values) {
    visit(value);
    if (performance.now() < sliceEndsAt) continue;
    await setImmediate();
    sliceEndsAt = performance.now() + SLICE_MS;
  }
}
