import { type Clock, DAY_MS, MINUTE_MS } from "../../shop/clock.js";
import type { Service } from "../endpoints/service.js";
import { sharedCall } from "../endpoints/shared-call.js";
import type { BinanceAccount, PayRow } from "./account.js";

/** How far back an order id is looked up. A scan catches up in steps of this length. */
const RECENT_MS = 7 * DAY_MS;
/** Binance keeps 18 months. */
const KEPT_MS = 540 * DAY_MS;
/** Read again each time, in case a row appears late. */
const OVERLAP_MS = 5 * MINUTE_MS;
/** A poll serves everyone for as long as this many calls would take, which leaves most of the quota free. */
const GAPS_PER_POLL = 3;

interface Window {
  rows: PayRow[];
  toMs: number;
}

/** Binance has no look-up by id, so scans and checks all read one copy of the last week. */
export class PayHistory {
  readonly recent: () => Promise<Window>;
  private last: Window = { rows: [], toMs: 0 };

  constructor(
    private readonly api: Service<BinanceAccount>,
    clock: Clock,
  ) {
    this.recent = sharedCall(clock, GAPS_PER_POLL * api.pace.gapMs, () =>
      api.run((account) => this.poll(account)),
    );
  }

  async after(reachedMs: number): Promise<Window & { caughtUp: boolean }> {
    const { rows, toMs: nowMs } = await this.recent();
    const fromMs = Math.max(reachedMs - OVERLAP_MS, nowMs - KEPT_MS);
    if (fromMs >= nowMs - RECENT_MS) {
      return { rows: rows.filter((row) => row.transactionTime >= fromMs), toMs: nowMs, caughtUp: true };
    }
    const toMs = fromMs + RECENT_MS;
    return {
      rows: await this.api.run((account) => account.rowsBetween(fromMs, toMs)),
      toMs,
      caughtUp: false,
    };
  }

  private async poll(account: BinanceAccount, mayRepeat = true): Promise<Window> {
    const { corrections } = account;
    const startedMs = await account.now();
    const fromMs = Math.max(Math.min(this.last.toMs, startedMs) - OVERLAP_MS, startedMs - RECENT_MS);
    const fresh = await account.rowsBetween(fromMs, startedMs + MINUTE_MS);
    // This server's clock had jumped, so the window was the wrong one.
    if (account.corrections > corrections && mayRepeat) return this.poll(account, false);
    const kept = this.last.rows.filter((row) => row.transactionTime >= startedMs - RECENT_MS);
    const byId = new Map([...kept, ...fresh].map((row) => [row.transactionId, row]));
    this.last = { rows: [...byId.values()], toMs: startedMs };
    return this.last;
  }
}
