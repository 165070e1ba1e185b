import { setTimeout as sleep } from "node:timers/promises";
import { NoAnswerError, RefusedError } from "./errors.js";
import { connectionFailure } from "./send.js";

const FIRST_BACKOFF_MS = 250;
const LONGEST_BACKOFF_MS = 15_000;

/** Ends one try when the shop falls silent or the caller gives up, and tells the two apart. */
export class Deadline {
  readonly #controller = new AbortController();
  readonly #abort = (): void => this.#controller.abort();
  readonly signal = this.#controller.signal;
  #timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly timeoutMs: number,
    private readonly callerSignal?: AbortSignal,
  ) {
    callerSignal?.throwIfAborted();
    callerSignal?.addEventListener("abort", this.#abort);
    this.start();
  }

  start(): void {
    this.#timer = setTimeout(this.#abort, this.timeoutMs);
  }

  stop(): void {
    clearTimeout(this.#timer);
  }

  /** Also closes a reply that was not read to its end. */
  release(): void {
    this.stop();
    this.callerSignal?.removeEventListener("abort", this.#abort);
    this.#abort();
  }

  /** What a failure of this try means. Throws the caller's reason if the caller gave up. */
  explain(error: unknown): NoAnswerError | RefusedError {
    this.callerSignal?.throwIfAborted();
    if (error instanceof NoAnswerError || error instanceof RefusedError) return error;
    return this.signal.aborted
      ? new NoAnswerError(`The shop did not answer within ${this.timeoutMs} ms.`)
      : connectionFailure(error);
  }
}

/** Partly random, so that clients that failed together do not come back together. */
export const backoffMs = (failures: number): number =>
  Math.min(FIRST_BACKOFF_MS * 2 ** (failures - 1), LONGEST_BACKOFF_MS) * (1 + Math.random());

export async function pause(ms: number, signal?: AbortSignal): Promise<void> {
  await sleep(ms, undefined, { signal }).catch(() => signal?.throwIfAborted());
}
