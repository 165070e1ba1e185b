import type { ServerResponse } from "node:http";

/** Tells the requests that wait or stream when to give up. */
export class Interruptions {
  readonly #open = new Set<AbortController>();
  #isStopping = false;

  /** Aborts when the reply is over, the caller has gone or the shop stops. */
  signalFor(response: ServerResponse): AbortSignal {
    if (this.#isStopping || response.destroyed) return AbortSignal.abort();
    const controller = new AbortController();
    this.#open.add(controller);
    response.once("close", () => {
      this.#open.delete(controller);
      controller.abort();
    });
    return controller.signal;
  }

  stop(): void {
    this.#isStopping = true;
    for (const controller of this.#open) controller.abort();
  }
}
