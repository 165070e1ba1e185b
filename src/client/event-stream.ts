import { call } from "./call.js";
import { backoffMs, Deadline, pause } from "./deadline.js";
import { NoAnswerError, RefusedError } from "./errors.js";
import type { CallOptions, Connection } from "./options.js";
import { readReply, requireSignature } from "./reply.js";
import { type ApiRequest, send } from "./send.js";
import type { EventFilter, ShopEvent } from "./types/events.js";
import type { Page } from "./types/values.js";

/** Several heartbeats. A connection that is silent for so long has died without a word. */
const SILENCE_MS = 60_000;
const PASSING_REFUSALS = [429, 503];
/** Older than any event, so every one comes after it. */
const BEFORE_ALL = "evt_00000000000000000000";

export interface StreamOptions extends CallOptions {
  /** Told of each failure that the stream will try to recover from. */
  onError?(error: NoAnswerError | RefusedError): void;
}

/** Never ends by itself: after a break it resumes from the last event. Only a lasting refusal is thrown. */
export async function* streamEvents(
  connection: Connection,
  { type, after }: EventFilter = {},
  options: StreamOptions = {},
): AsyncGenerator<ShopEvent> {
  let lastId = after ?? (await newestEventId(connection, options.signal));
  for (let failures = 1; ; failures++) {
    const deadline = new Deadline(SILENCE_MS, options.signal);
    let waitMs: number | undefined;
    try {
      for await (const event of connect(connection, { type, after: lastId }, deadline)) {
        failures = 1;
        lastId = event.id;
        yield event;
      }
    } catch (error) {
      const failure = deadline.explain(error);
      if (failure instanceof RefusedError) {
        if (!PASSING_REFUSALS.includes(failure.status)) throw failure;
        waitMs = failure.retryAfterMs;
      }
      options.onError?.(failure);
    } finally {
      deadline.release();
    }
    await pause(waitMs ?? backoffMs(failures), options.signal);
  }
}

/** Asked first, so that a stream which breaks before its first event still knows where to resume. */
async function newestEventId(connection: Connection, signal?: AbortSignal): Promise<string> {
  const query = { order: "desc", limit: 1 };
  const { data } = await call<Page<ShopEvent>>(connection, { method: "GET", path: "/events", query, signal });
  return data[0]?.id ?? BEFORE_ALL;
}

async function* connect(
  connection: Connection,
  query: EventFilter,
  deadline: Deadline,
): AsyncGenerator<ShopEvent> {
  const request: ApiRequest = { method: "GET", path: "/events/stream", query };
  const sent = await send(connection, request, deadline.signal);
  const { ok, body, headers } = sent.response;
  if (!ok || !body || !headers.get("content-type")?.startsWith("text/event-stream")) {
    await readReply(connection, sent);
    throw new NoAnswerError("The reply is not an event stream.");
  }
  requireSignature(connection, sent, "");
  let unfinished = "";
  for await (const text of body.pipeThrough(new TextDecoderStream())) {
    // The time that the reader takes over an event is not the shop's silence.
    deadline.stop();
    const lines = text.split("\n");
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop() ?? "";
    if (unfinished.length > connection.maxReplyBytes)
      throw new NoAnswerError(`An event is larger than ${connection.maxReplyBytes} bytes.`);
    // The shop writes each event whole, on one `data` line.
    for (const line of lines) if (line.startsWith("data:")) yield JSON.parse(line.slice("data:".length));
    deadline.start();
  }
}
