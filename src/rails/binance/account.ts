import { createHmac } from "node:crypto";
import { z } from "zod";
import { type Clock, SECOND_MS } from "../../shop/clock.js";
import { RailUnavailable } from "../../shop/topups/rail.js";
import { type Endpoint, queryText, ServiceRefused } from "../endpoints/endpoint.js";

const PAGE_SIZE = 100;
const RECEIVE_WINDOW_MS = 10 * SECOND_MS;
const BAD_TIMESTAMP = -1021;
/** By error code or HTTP status. */
const REMEDIES = new Map<unknown, string>([
  [-1022, "Copy BINANCE_API_SECRET again."],
  [-2014, "Copy BINANCE_API_KEY again."],
  [-2015, "Check that the key may read, and from this server's IP address."],
  [451, "Binance does not serve the country that this server is in."],
]);

const payRow = z.object({
  transactionId: z.string(),
  /** Undocumented, and the one that payers see. As a JSON number it would have lost digits. */
  orderId: z.string().min(1).optional().catch(undefined),
  orderType: z.string(),
  transactionTime: z.number(),
  amount: z.string().regex(/^-?\d+(\.\d+)?$/),
  currency: z.string(),
  note: z.string().nullish(),
  payerInfo: z.object({ name: z.string().nullish() }).nullish(),
});
const payPage = z.object({ code: z.literal("000000"), data: z.array(payRow) });

const time = z.object({ serverTime: z.number() });

export type PayRow = z.output<typeof payRow>;

function throwWithRemedy(error: unknown): never {
  if (!(error instanceof ServiceRefused)) throw error;
  const remedy = REMEDIES.get(error.code) ?? REMEDIES.get(error.status);
  throw remedy ? new RailUnavailable(`${error.message} ${remedy}`) : error;
}

/** The shop's account at one Binance URL, on Binance's own time. */
export class BinanceAccount {
  /** How often Binance has refused the time that `now` gave. */
  corrections = 0;
  private offsetMs: number | undefined;

  constructor(
    private readonly endpoint: Endpoint,
    private readonly secret: string,
    private readonly clock: Clock,
  ) {}

  async now(): Promise<number> {
    if (this.offsetMs === undefined) {
      const { serverTime } = await this.endpoint.get("/api/v3/time", {}, time).catch(throwWithRemedy);
      this.offsetMs = serverTime - this.clock.now();
    }
    return this.clock.now() + this.offsetMs;
  }

  /** Every row from `fromMs` to `toMs`. There is no paging and no promised order, so a full page splits the time. */
  async rowsBetween(fromMs: number, toMs: number): Promise<PayRow[]> {
    const rows = await this.page(fromMs, toMs);
    if (rows.length < PAGE_SIZE) return rows;
    const times = rows.map((row) => row.transactionTime).sort((a, b) => a - b);
    const middleMs = Math.min(times[PAGE_SIZE / 2] ?? toMs, toMs - 1);
    if (middleMs < fromMs || times.some((time) => time > toMs)) {
      throw this.endpoint.unavailable("has more payments at one moment than it can list");
    }
    return [...(await this.rowsBetween(fromMs, middleMs)), ...(await this.rowsBetween(middleMs + 1, toMs))];
  }

  private async page(startTime: number, endTime: number, mayRetry = true): Promise<PayRow[]> {
    await this.now();
    const signed = () => {
      const timestamp = this.clock.now() + (this.offsetMs ?? 0);
      const query = { startTime, endTime, limit: PAGE_SIZE, recvWindow: RECEIVE_WINDOW_MS, timestamp };
      return {
        ...query,
        signature: createHmac("sha256", this.secret).update(queryText(query)).digest("hex"),
      };
    };
    try {
      return (await this.endpoint.get("/sapi/v1/pay/transactions", signed, payPage)).data;
    } catch (error) {
      if (!(error instanceof ServiceRefused && error.code === BAD_TIMESTAMP && mayRetry))
        throwWithRemedy(error);
      this.offsetMs = undefined;
      this.corrections += 1;
      return this.page(startTime, endTime, false);
    }
  }
}
