import { EventEmitter } from "node:events";

/** Hints that something was committed. One can be lost, so every listener also looks on a timer. */
export class Signals {
  readonly #emitter = new EventEmitter().setMaxListeners(0);

  emit(topics: Iterable<string>): void {
    for (const topic of topics) this.#emitter.emit(topic);
  }

  /** Returns the function that stops listening. */
  on(topic: string, listener: () => void): () => void {
    this.#emitter.on(topic, listener);
    return () => this.#emitter.off(topic, listener);
  }

  /** Resolves at the next signal, after `timeoutMs` or on abort, whichever is first. */
  next(topic: string, timeoutMs: number, abort?: AbortSignal): Promise<void> {
    return new Promise((resolve) => {
      const finish = (): void => {
        clearTimeout(timer);
        stopListening();
        abort?.removeEventListener("abort", finish);
        resolve();
      };
      const timer = setTimeout(finish, abort?.aborted ? 0 : timeoutMs);
      const stopListening = this.on(topic, finish);
      abort?.addEventListener("abort", finish);
    });
  }
}
