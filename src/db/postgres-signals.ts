import pg from "pg";
import type { Signals } from "./signals.js";

const CHANNEL = "stallkeeper";
const SEND_DELAY_MS = 20;
const RECONNECT_MS = 1000;

export interface SignalRelay {
  send(topics: Set<string>): void;
  close(): Promise<void>;
}

/**
 * Carries signals between processes. They are sent after the commit, in batches: a NOTIFY inside a
 * transaction takes a lock that would make every commit of the database wait in one line.
 */
export function relaySignals(options: pg.ClientConfig, pool: pg.Pool, signals: Signals): SignalRelay {
  const unsent = new Set<string>();
  let sendTimer: NodeJS.Timeout | undefined;
  let reconnectTimer: NodeJS.Timeout | undefined;
  let isClosed = false;
  let listener: pg.Client;
  let listening = listen();

  async function listen(): Promise<void> {
    listener = new pg.Client(options);
    listener.on("error", () => {}); // An "end" follows.
    listener.on("notification", ({ payload }) => signals.emit([payload ?? ""]));
    listener.once("end", () => {
      if (isClosed) return;
      reconnectTimer = setTimeout(() => {
        listening = listen();
      }, RECONNECT_MS);
    });
    try {
      await listener.connect();
      await listener.query(`listen ${CHANNEL}`);
    } catch {
      await listener.end();
    }
  }

  async function flush(): Promise<void> {
    const topics = [...unsent];
    unsent.clear();
    sendTimer = undefined;
    if (topics.length === 0) return;
    const notify = "select pg_notify($1, topic) from unnest($2::text[]) as topic";
    await pool.query(notify, [CHANNEL, topics]).catch(() => {}); // Listeners also look on a timer.
  }

  return {
    send(topics) {
      signals.emit(topics);
      for (const topic of topics) unsent.add(topic);
      if (unsent.size > 0) sendTimer ??= setTimeout(flush, SEND_DELAY_MS);
    },
    async close() {
      isClosed = true;
      clearTimeout(sendTimer);
      clearTimeout(reconnectTimer);
      await Promise.all([flush(), listening]);
      await listener.end();
    },
  };
}
