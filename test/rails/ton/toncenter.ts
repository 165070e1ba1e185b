import { Address } from "@ton/core";
import { type Clock, systemClock } from "../../../src/shop/clock.js";
import { type LocalReply, type LocalRequest, startLocalServer } from "../local-server.js";
import type { StandIn } from "../stand-in.js";
import { SHOP, type TonPayment, traceOf, walletOf } from "./trace.js";

const KEY = "ton-key-4e9a77c2";
export const TON_SHOP = Address.parse(SHOP).toString({ bounceable: false });

export const MASTERCHAIN = { last: { workchain: -1, global_id: -239 } };

const raw = (address: string | null) =>
  Address.parse(address ?? "")
    .toRawString()
    .toUpperCase();
const unprocessable = (error: string): LocalReply => ({ status: 422, body: { error } });

/** toncenter's v3 API. */
export async function startToncenter(clock: Clock = systemClock) {
  const traces: ReturnType<typeof traceOf>[] = [];
  const all = () => traces.flatMap((trace) => trace.transactions);

  function transactions(query: URLSearchParams): LocalReply {
    const [limit, offset] = [Number(query.get("limit") ?? 10), Number(query.get("offset"))];
    if (limit > 1000) return unprocessable("limit is not allowed");
    const account = raw(query.get("account"));
    const rows = all()
      .filter((row) => row.account === account && row.now >= Number(query.get("start_utime")))
      .sort((a, b) => (a.now - b.now) * (query.get("sort") === "asc" ? 1 : -1));
    return { body: { transactions: rows.slice(offset, offset + limit), address_book: {} } };
  }

  function findTraces(query: URLSearchParams): LocalReply {
    if (query.has("tx_hash") === query.has("msg_hash")) return unprocessable("only one filter is allowed");
    const text = query.get("tx_hash") ?? query.get("msg_hash") ?? "";
    if (text.length !== 64 && text.length !== 44) return unprocessable("invalid hash");
    const hash = Buffer.from(text, text.length === 64 ? "hex" : "base64").toString("base64");
    const found = traces
      .filter((trace) =>
        trace.transactions.some((row) => (query.has("tx_hash") ? row : row.in_msg).hash === hash),
      )
      .map((trace) => ({
        is_incomplete: false,
        trace_info: { trace_state: "complete" },
        transactions: Object.fromEntries(trace.transactions.map((row) => [row.hash, row])),
        ...(query.get("include_actions") === "true" && { actions: trace.actions }),
      }));
    return { body: { traces: found } };
  }

  function wallets(query: URLSearchParams): LocalReply {
    const [owner, jetton] = [raw(query.get("owner_address")), raw(query.get("jetton_address"))];
    const address = walletOf(owner, jetton);
    return {
      body: {
        jetton_wallets: all().some((row) => row.account === address) ? [{ address, owner, jetton }] : [],
      },
    };
  }

  function answer({ url, headers }: LocalRequest): LocalReply {
    if (headers["x-api-key"] !== KEY) return { status: 401, body: { error: "API key does not exist" } };
    if (url.pathname === "/api/v3/masterchainInfo") return { body: MASTERCHAIN };
    if (url.pathname === "/api/v3/transactions") return transactions(url.searchParams);
    if (url.pathname === "/api/v3/traces") return findTraces(url.searchParams);
    if (url.pathname === "/api/v3/jetton/wallets") return wallets(url.searchParams);
    return { status: 404, body: { error: "Not Found" } };
  }

  const server = await startLocalServer(answer);
  return {
    ...server,
    traces,
    env: { TON_ADDRESS: TON_SHOP, TON_API_URL: `${server.url}/api/v3`, TON_API_KEY: KEY },
    errorInside200: { body: { ok: false, code: 429, result: "Ratelimit exceed" } },
    /** Returns the hash of the payer's own transaction, which is not the payment's id. */
    pay(payment: TonPayment) {
      const trace = traceOf(payment, payment.timeMs ?? clock.now());
      traces.push(trace);
      return Buffer.from(trace.transactions[0].hash, "base64").toString("hex");
    },
    finalize() {
      for (const transaction of all()) transaction.finality = "finalized";
    },
  } satisfies StandIn & { traces: unknown };
}
