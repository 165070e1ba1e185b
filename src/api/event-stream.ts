import { once } from "node:events";
import type { ServerResponse } from "node:http";
import { isLive } from "../shop/accounts/account.js";
import { MINUTE_MS, SECOND_MS } from "../shop/clock.js";
import { type EventType, eventTopic } from "../shop/events/emit.js";
import { eventView, listEvents } from "../shop/events/read.js";
import { ApiError } from "./errors.js";
import { isStillAllowed } from "./keys/rules.js";
import { Reply } from "./reply.js";
import type { Call } from "./route.js";

export const STREAM_TYPE = "text/event-stream";
export const MAX_STREAMS_PER_ACCOUNT = 10;
/** Shorter than the time after which proxies close a silent connection. */
export const HEARTBEAT_MS = 15 * SECOND_MS;
/** A signal can be lost, the CLI sends none, and the key may have been revoked. */
const POLL_MS = 2 * SECOND_MS;
/** A reader that takes nothing for this long is dropped. It can resume where it was. */
const STALLED_MS = MINUTE_MS;
const EVENTS_PER_READ = 100;

interface Position {
  types: EventType[] | undefined;
  /** The `seq` of the last event that was sent. */
  after: string | undefined;
}

export function eventStream(call: Call<"key">, position: Position): Reply {
  const { api, account, exchange } = call;
  const countStream = (change: number): void => {
    const open = (api.openStreams.get(account.id) ?? 0) + change;
    if (open > 0) api.openStreams.set(account.id, open);
    else api.openStreams.delete(account.id);
  };
  if ((api.openStreams.get(account.id) ?? 0) >= MAX_STREAMS_PER_ACCOUNT) {
    const message = `An account holds at most ${MAX_STREAMS_PER_ACCOUNT} streams. Close one first.`;
    throw new ApiError("rate_limited", message, { retry_after: HEARTBEAT_MS / SECOND_MS });
  }
  const ended = api.interruptions.signalFor(exchange.response);
  if (!ended.aborted) countStream(1);
  ended.addEventListener("abort", () => countStream(-1));
  return new Reply(
    200,
    (response) => follow(call, position, response, ended),
    `${STREAM_TYPE}; charset=utf-8`,
    {
      "X-Accel-Buffering": "no",
    },
  );
}

async function follow(
  { shop, account, exchange }: Call<"key">,
  { types, after }: Position,
  response: ServerResponse,
  ended: AbortSignal,
): Promise<void> {
  const topic = eventTopic(account.id);
  let signals = 0;
  const stopListening = shop.db.signals.on(topic, () => signals++);
  let beatAt = shop.clock.now();
  try {
    await write(response, `retry: ${POLL_MS}\n\n`, ended);
    while (!ended.aborted) {
      const signalsBefore = signals;
      const page = await listEvents(
        shop,
        account.id,
        { types, order: "asc" },
        { limit: EVENTS_PER_READ, after },
      );
      // Asked after the read, so nothing that happened after a revocation is ever sent.
      if (!(await isStillAllowed(shop, exchange))) return;
      for (const event of page.data) {
        if (ended.aborted) return;
        const data = JSON.stringify(await eventView(shop, event, isLive(account)));
        await write(response, `id: ${event.id}\nevent: ${event.type}\ndata: ${data}\n\n`, ended);
        after = String(event.seq);
      }
      if (shop.clock.now() - beatAt >= HEARTBEAT_MS) {
        beatAt = shop.clock.now();
        await write(response, ": heartbeat\n\n", ended);
      }
      const isIdle = page.next === null && signals === signalsBefore;
      await shop.db.signals.next(topic, isIdle ? POLL_MS : 0, ended);
    }
  } finally {
    stopListening();
  }
}

/** Waits for a slow reader, so that its events queue in the database and not in memory. */
async function write(response: ServerResponse, text: string, ended: AbortSignal): Promise<void> {
  if (response.write(text)) return;
  const stalled = setTimeout(() => response.destroy(), STALLED_MS);
  await once(response, "drain", { signal: ended }).catch(() => response.destroy());
  clearTimeout(stalled);
}
