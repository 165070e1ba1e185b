import { MINUTE_MS } from "../../shop/clock.js";
import { type FieldProblem, invalidFields } from "../../shop/refusal.js";
import type { IncomingTransfer, Rail, TxidCheck } from "../../shop/topups/rail.js";
import type { RailEnv } from "../config.js";
import { decimalUnits } from "../decimal-units.js";
import { type RailDeps, Service } from "../endpoints/service.js";
import { findTxid } from "../find-txid.js";
import { memoText } from "../memo-text.js";
import { BinanceAccount, type PayRow } from "./account.js";
import { PayHistory } from "./history.js";

const ASSETS = ["USDT", "USDC"] as const;
const DECIMALS = 8;
/** An order id such as 301234567890123456, or a transaction id such as P_A1B2C3D4E5F6G7H8. */
const PAYMENT_ID = /\d{15,22}|[A-Z](?:_[A-Z])?_[A-Z0-9]{10,24}/;

function requireSettings(payId: string, env: RailEnv): void {
  const problems: FieldProblem[] = (["BINANCE_API_KEY", "BINANCE_API_SECRET"] as const)
    .filter((field) => !env[field])
    .map((field) => ({
      field,
      message: "BINANCE_PAY_ID needs it. Create a read-only key under API Management.",
    }));
  if (!/^\d{5,20}$/.test(payId)) {
    problems.unshift({
      field: "BINANCE_PAY_ID",
      message: "Give the Binance ID from your profile: digits only.",
    });
  }
  if (problems.length > 0) throw invalidFields(problems);
}

function checkRow(row: PayRow): TxidCheck {
  // A negative amount is money that the shop sent.
  const units = decimalUnits(row.amount, DECIMALS);
  if (!units) return { status: "rejected", reason: "wrong_recipient" };
  const asset = ASSETS.find((listed) => listed === row.currency);
  if (!asset) return { status: "rejected", reason: "unlisted_token" };
  const transfer: IncomingTransfer = {
    key: row.transactionId,
    txid: row.orderId ?? row.transactionId,
    asset,
    units,
    decimals: DECIMALS,
    sender: memoText(row.payerInfo?.name),
    memo: memoText(row.note),
    timeMs: row.transactionTime,
    ...(row.orderType !== "C2C" && {
      doubt: `Binance lists this as ${row.orderType}, not as a transfer from a user.`,
    }),
  };
  return { status: "final", transfers: [transfer] };
}

export function binanceRail(payId: string, env: RailEnv, deps: RailDeps): Rail {
  requireSettings(payId, env);
  const api = new Service(
    {
      name: "Binance",
      urls: env.BINANCE_API_URL,
      keyHeaders: { "X-MBX-APIKEY": env.BINANCE_API_KEY },
      // The Pay history allows 60 calls a minute.
      gapMs: 1500,
      concurrency: 1,
    },
    deps,
    (endpoint) => new BinanceAccount(endpoint, env.BINANCE_API_SECRET ?? "", deps.clock),
  );
  const history = new PayHistory(api, deps.clock);

  return {
    method: "binance",
    network: "Binance Pay",
    address: payId,
    payeeName: env.BINANCE_PAY_NAME,
    assets: ASSETS,
    usesMemo: false,
    isPublic: false,
    scanIntervalSeconds: 10,
    parseTxid: (text) => findTxid(text, PAYMENT_ID)?.toUpperCase(),
    async scan({ cursor, sinceMs }) {
      const { rows, toMs, caughtUp } = await history.after(Number(cursor ?? sinceMs));
      const transfers = rows
        .map(checkRow)
        .flatMap((result) => (result.status === "final" ? result.transfers : []));
      return { transfers, cursor: String(toMs), caughtUp };
    },
    async check(id) {
      const { rows } = await history.recent();
      const row = rows.find(({ orderId, transactionId }) => orderId === id || transactionId === id);
      return row ? checkRow(row) : { status: "not_found" };
    },
    paymentUri: () => payId,
    explorerUrl: () => undefined,
    diagnose: () =>
      api.diagnose(async (account) => {
        const nowMs = await account.now();
        await account.rowsBetween(nowMs - MINUTE_MS, nowMs);
        return "accepts the key and shows the Pay history";
      }),
    close: () => api.close(),
  };
}
