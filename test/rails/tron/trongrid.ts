import { randomBytes } from "node:crypto";
import { parseUnits } from "ethers";
import { TronWeb } from "tronweb";
import { type Clock, systemClock } from "../../../src/shop/clock.js";
import { type LocalReply, type LocalRequest, startLocalServer } from "../local-server.js";
import type { StandIn, StandInPayment } from "../stand-in.js";

export const GENESIS = { blockID: "00000000000000001ebf88508a03865c71d452e25f4d51194196a1d22b6653dc" };
const KEY = "tron-key-0b5c1d7e";
const USDT = "a614f803b6fd780986a42c78ec9c7f77e6ded13c";
const TRANSFER = "ddf252ad1be2c89b69c2b068fc378daa952ba7f163c4a11628f55a4df523b3ef";
const [SHOP, PAYER, STRANGER, FAKE] = ["5a", "c3", "77", "fa"].map((byte) => byte.repeat(20));
const base58 = (hex: string) => TronWeb.address.fromHex(`41${hex}`);
const word = (hex: string) => hex.padStart(64, "0");

const TRON_SHOP = base58(SHOP);

interface TronPayment extends StandInPayment {
  /** TRX that a contract passes on, with the note of that internal transaction. */
  internal?: { note: string; rejected?: boolean };
  /** The USDT list shows it, and the solidity node does not yet. */
  listedEarly?: boolean;
}

function transactionOf(payment: TronPayment, timeMs: number) {
  const { kind, internal } = payment;
  const id = randomBytes(32).toString("hex");
  const from = kind === "outgoing" ? SHOP : PAYER;
  const to = kind === "outgoing" || kind === "to_stranger" ? STRANGER : SHOP;
  const token = kind === "fake_token" ? FAKE : USDT;
  const units = parseUnits(payment.amount, 6);
  const isCall = payment.asset !== "TRX" || internal !== undefined;
  const result = kind === "failed" ? "OUT_OF_ENERGY" : "SUCCESS";
  const movesToken = payment.asset !== "TRX" && kind !== "failed";
  const type = isCall
    ? "TriggerSmartContract"
    : kind === "fake_token"
      ? "TransferAssetContract"
      : "TransferContract";
  const value = isCall
    ? { contract_address: `41${token}` }
    : { amount: Number(units), to_address: `41${to}` };
  const body = {
    txID: id,
    ret: [{ contractRet: result }],
    // The sender writes this time, and may write anything.
    raw_data: {
      timestamp: 1,
      contract: [{ type, parameter: { value: { ...value, owner_address: `41${from}` } } }],
    },
  };
  const info = {
    id,
    blockNumber: Math.floor(timeMs / 3000),
    blockTimeStamp: timeMs,
    receipt: isCall ? { result } : { net_usage: 268 },
    ...(kind === "failed" && { result: "FAILED" }),
    ...(movesToken && {
      log: [
        { address: FAKE },
        { address: token, topics: [TRANSFER, word(from), word(to)], data: word(units.toString(16)) },
      ],
    }),
    ...(internal && {
      internal_transactions: [
        {
          caller_address: `41${from}`,
          transferTo_address: `41${to}`,
          callValueInfo: [{ callValue: Number(units) }],
          note: Buffer.from(internal.note).toString("hex"),
          rejected: internal.rejected,
        },
      ],
    }),
  };
  const tokenRow = {
    transaction_id: id,
    token_info: { symbol: "USDT", address: base58(token), decimals: 6 },
    block_timestamp: timeMs,
    from: base58(from),
    to: base58(to),
    type: "Transfer",
    value: String(units),
  };
  const plainRow = { ...(internal ? { tx_id: id } : body), block_timestamp: timeMs };
  return {
    id,
    to: base58(to),
    timeMs,
    body,
    info,
    tokenRow: movesToken ? tokenRow : undefined,
    plainRow: payment.asset === "TRX" ? plainRow : undefined,
    final: kind !== "not_final",
    listedEarly: payment.listedEarly,
  };
}

/** TronGrid: the node's look-ups and the `/v1` lists. */
export async function startTronGrid(clock: Clock = systemClock) {
  const transactions: ReturnType<typeof transactionOf>[] = [];

  function list(address: string, tokens: boolean, query: URLSearchParams): LocalReply {
    const limit = Number(query.get("limit") ?? 20);
    if (limit > 200) return { status: 400, body: "" };
    const contract = query.get("contract_address");
    const rows = transactions
      .filter((row) => row.final || row.listedEarly || query.get("only_confirmed") !== "true")
      .filter((row) => row.to === address || query.get("only_to") !== "true")
      .filter((row) => row.timeMs >= Number(query.get("min_timestamp")))
      .filter((row) => !contract || row.tokenRow?.token_info.address === contract)
      .sort((a, b) => (a.timeMs - b.timeMs) * (query.get("order_by") === "block_timestamp,asc" ? 1 : -1))
      .flatMap<object>((row) => (tokens ? row.tokenRow : row.plainRow) ?? []);
    const start = Number.parseInt(query.get("fingerprint") ?? "0", 36);
    const fingerprint = start + limit < rows.length ? (start + limit).toString(36) : undefined;
    return {
      body: { data: rows.slice(start, start + limit), success: true, meta: { at: clock.now(), fingerprint } },
    };
  }

  function answer({ method, url, headers, body }: LocalRequest): LocalReply {
    if (headers["tron-pro-api-key"] !== KEY) return { status: 401, body: { Error: "ApiKey not exists" } };
    const listed = /^\/v1\/accounts\/(\w+)\/transactions(\/trc20)?$/.exec(url.pathname);
    if (method === "GET" && listed) return list(listed[1], Boolean(listed[2]), url.searchParams);
    if (url.pathname === "/wallet/getblockbynum") return { body: JSON.parse(body).num === 0 ? GENESIS : {} };
    const lookUp = /^\/wallet(solidity)?\/gettransaction(info)?byid$/.exec(url.pathname);
    if (method !== "POST" || !lookUp) return { status: 404, body: "Not Found" };
    const { value, visible } = JSON.parse(body);
    if (visible || !/^[0-9a-f]{64}$/.test(value)) return { body: { Error: "INVALID hex String" } };
    const found = transactions.find((row) => row.id === value && (row.final || !lookUp[1]));
    return { body: (lookUp[2] ? found?.info : found?.body) ?? {} };
  }

  const server = await startLocalServer(answer);
  return {
    ...server,
    env: { TRON_ADDRESS: TRON_SHOP, TRON_API_URL: server.url, TRON_API_KEY: KEY },
    errorInside200: { body: { Error: "class java.lang.NullPointerException : null" } },
    pay(payment: TronPayment) {
      const transaction = transactionOf(payment, payment.timeMs ?? clock.now());
      transactions.push(transaction);
      return transaction.id;
    },
    finalize() {
      for (const transaction of transactions) transaction.final = true;
    },
  } satisfies StandIn;
}
