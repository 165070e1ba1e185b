import { createHmac } from "node:crypto";
import { type Clock, DAY_MS, systemClock } from "../../../src/shop/clock.js";
import { type LocalReply, type LocalRequest, startLocalServer } from "../local-server.js";
import type { StandIn, StandInPayment } from "../stand-in.js";

const KEY = "binance-key-63d0e1f4";
const SECRET = "binance-secret-a8b27c59";

interface BinancePayment extends StandInPayment {
  orderType?: string;
}

const refuse = (code: number, msg: string, status = 400): LocalReply => ({ status, body: { code, msg } });

/** Binance's signed Pay history. It shows only the account's own, finished payments. */
export async function startBinanceApi(clock: Clock = systemClock) {
  const rows: { transactionTime: number; transactionId: string }[] = [];
  let count = 0;

  function answer({ url, headers }: LocalRequest): LocalReply {
    const now = clock.now();
    if (url.pathname === "/api/v3/time") return { body: { serverTime: now } };
    if (url.pathname !== "/sapi/v1/pay/transactions") return { status: 404, body: "Not Found" };
    if (headers["x-mbx-apikey"] !== KEY)
      return refuse(-2015, "Invalid API-key, IP, or permissions for action.", 401);
    const [signed, signature] = url.search.slice(1).split("&signature=");
    if (signature !== createHmac("sha256", SECRET).update(signed).digest("hex")) {
      return refuse(-1022, "Signature for this request is not valid.");
    }
    const number = (name: string, fallback: number) => Number(url.searchParams.get(name) ?? fallback);
    const ageMs = now - number("timestamp", 0);
    if (ageMs <= -1000 || ageMs > number("recvWindow", 5000)) {
      return refuse(-1021, "Timestamp for this request is outside of the recvWindow.");
    }
    const [from, to, limit] = [
      number("startTime", now - 90 * DAY_MS),
      number("endTime", now),
      number("limit", 100),
    ];
    if (to < from || to - from > 90 * DAY_MS || limit > 100)
      return refuse(-1130, "Invalid data sent for a parameter.");
    const data = rows
      .filter((row) => row.transactionTime >= from && row.transactionTime <= to)
      .sort((a, b) => b.transactionTime - a.transactionTime)
      .slice(0, limit);
    return { body: { code: "000000", message: "success", data, success: true } };
  }

  const server = await startLocalServer(answer);
  return {
    ...server,
    rows,
    env: {
      BINANCE_PAY_ID: "48151623",
      BINANCE_API_KEY: KEY,
      BINANCE_API_SECRET: SECRET,
      BINANCE_API_URL: server.url,
    },
    errorInside200: { body: { code: "400002", message: "System busy", data: [], success: false } },
    pay({
      amount,
      asset = "USDT",
      kind,
      memo = "",
      orderType = "C2C",
      timeMs = clock.now(),
    }: BinancePayment) {
      count += 1;
      const row = {
        orderId: String(310_000_000_000_000_000n + BigInt(count)),
        transactionId: `P_A${String(count).padStart(15, "0")}`,
        transactionTime: timeMs,
        orderType,
        amount: kind === "outgoing" ? `-${amount}` : amount,
        currency: kind === "fake_token" ? "SHIB" : asset,
        note: memo,
        payerInfo: { name: "P***r" },
      };
      if (kind !== "failed" && kind !== "to_stranger" && kind !== "not_final") rows.push(row);
      return row.orderId;
    },
    finalize() {},
  } satisfies StandIn & { rows: unknown };
}
