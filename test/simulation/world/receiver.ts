import type { WebhookSender } from "../../../src/shop/events/webhooks.js";
import type { Nature } from "./nature.js";

/** Fewer than the shop's ten tries, so every event must arrive in the end. */
const MAX_FAILURES_PER_EVENT = 4;

/** Resellers' servers, which drop some of what they are sent. */
export class Receiver implements WebhookSender {
  /** The body of each event that arrived, by its id. */
  readonly received = new Map<string, string>();
  readonly #failures = new Map<string, number>();

  constructor(readonly nature: Nature) {}

  async post(_url: string, headers: Record<string, string>, body: string) {
    const id = headers["webhook-id"] as string;
    const failures = this.#failures.get(id) ?? 0;
    if (failures < MAX_FAILURES_PER_EVENT && this.nature.strikes("webhook: failed", 15)) {
      this.#failures.set(id, failures + 1);
      return this.nature.dice.pick([{ status: 500 }, { error: "No answer in 10 seconds." }]);
    }
    this.nature.count(this.received.has(id) ? "webhook: arrived again" : "webhook: arrived");
    this.received.set(id, body);
    return { status: 200 };
  }

  async problemWith() {
    return undefined;
  }

  async close() {}
}
