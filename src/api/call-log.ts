import { type Call, recordCalls } from "../shop/accounts/call-log.js";
import type { Shop } from "../shop/shop.js";

/** However busy the API is, since each commit empties SQLite's read cache. */
const FLUSH_AFTER_MS = 1000;
/** Small enough that no sale waits long for the log's commit. */
const CALLS_PER_COMMIT = 1000;
/** While the database takes no writes, later calls go unlogged rather than fill the memory. */
const MAX_WAITING_CALLS = 50_000;

/** Keeps calls in memory for a moment and writes them together, so that no request waits for its own row. */
export class CallLog {
  readonly #shop: Shop;
  readonly #observe: (call: Call) => void;
  readonly #waiting: Call[] = [];
  #dropped = 0;
  #timer: NodeJS.Timeout | undefined;
  #writing = Promise.resolve();
  #isClosed = false;

  constructor(shop: Shop, observe: (call: Call) => void) {
    this.#shop = shop;
    this.#observe = observe;
  }

  add(call: Call): void {
    if (this.#waiting.length >= MAX_WAITING_CALLS) this.#dropped++;
    else this.#waiting.push(call);
    this.#schedule();
  }

  /** Resolves once the calls so far are written, or could not be. Never throws. */
  flush(): Promise<void> {
    this.#writing = this.#writing.then(() => this.#write());
    return this.#writing;
  }

  close(): Promise<void> {
    this.#isClosed = true;
    clearTimeout(this.#timer);
    return this.flush();
  }

  #schedule(): void {
    if (this.#timer || this.#isClosed) return;
    this.#timer = setTimeout(async () => {
      await this.flush();
      this.#timer = undefined;
      if (this.#waiting.length > 0) this.#schedule();
    }, FLUSH_AFTER_MS).unref();
  }

  async #write(): Promise<void> {
    try {
      for (let left = this.#waiting.length; left > 0; left -= CALLS_PER_COMMIT) {
        const calls = this.#waiting.slice(0, CALLS_PER_COMMIT);
        await recordCalls(this.#shop, calls);
        this.#waiting.splice(0, calls.length);
        for (const call of calls) this.#observe(call);
      }
    } catch (error) {
      this.#shop.log.warn({ err: error }, "The call log could not be written, and is kept for now");
    }
    if (this.#dropped > 0) this.#shop.log.warn({ calls: this.#dropped }, "Some API calls were not logged");
    this.#dropped = 0;
  }
}
