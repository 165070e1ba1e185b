import { setTimeout as sleep } from "node:timers/promises";
import { RailUnavailable } from "../../shop/topups/rail.js";

export interface Pace {
  /** The least time between the starts of two requests to one URL. */
  gapMs: number;
  concurrency: number;
  /** For a whole request, its body included. */
  timeoutMs: number;
}

const MAX_WAITING = 200;

/** Lets requests start in the order they came, no faster and no more at once than the pace allows. */
export class Pacer {
  private readonly waiting: (() => void)[] = [];
  private running = 0;
  private nextStartMs = 0;

  constructor(
    private readonly pace: Pace,
    private readonly label: string,
  ) {}

  async run<T>(work: () => Promise<T>, closed: AbortSignal): Promise<T> {
    await this.takeSlot();
    try {
      // Real time, not the shop's clock: this waits on a real timer.
      const startMs = Math.max(performance.now(), this.nextStartMs);
      this.nextStartMs = startMs + this.pace.gapMs;
      const waitMs = startMs - performance.now();
      // Closing ends the wait early, and the work then refuses to start.
      if (waitMs > 0) await sleep(waitMs, undefined, { signal: closed }).catch(() => {});
      return await work();
    } finally {
      const next = this.waiting.shift();
      if (next) next();
      else this.running -= 1;
    }
  }

  private async takeSlot(): Promise<void> {
    if (this.running < this.pace.concurrency) {
      this.running += 1;
    } else if (this.waiting.length < MAX_WAITING) {
      await new Promise<void>((resolve) => this.waiting.push(resolve));
    } else {
      throw new RailUnavailable(`${this.label} has ${MAX_WAITING} requests waiting already.`);
    }
  }
}
