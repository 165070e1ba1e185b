import type { Clock } from "../../src/shop/clock.js";
import { formatMoney, type Micros, parseMoney, toUnits } from "../../src/shop/money.js";
import {
  type Asset,
  type IncomingTransfer,
  type Rail,
  RailUnavailable,
  type TxidCheck,
} from "../../src/shop/topups/rail.js";

interface Part {
  amount: string | Micros | null;
  asset?: Asset;
  memo?: string;
  doubt?: string;
}

let transactions = 0;

/** A chain in memory, for the rules of crediting. The real rails have their own tests, over HTTP. */
export function scriptedRail(clock: Clock, traits: Partial<Rail> = {}, decimals = 6) {
  const paid: IncomingTransfer[] = [];
  const answers = new Map<string, TxidCheck>();
  const state = { isDown: false, checks: 0 };
  const requireUp = () => {
    if (state.isDown) throw new RailUnavailable("The node did not answer.");
  };
  const newTxid = () => `ab${(++transactions).toString(16).padStart(62, "0")}`;
  const rail: Rail = {
    method: "tron",
    network: "Scripted",
    address: "shop-address",
    assets: ["USDT", "USDC", "TRX"],
    usesMemo: false,
    isPublic: true,
    scanIntervalSeconds: 10,
    parseTxid: (text) => /(?:^|\/|0x)([\da-f]{64})$/i.exec(text)?.[1]?.toLowerCase(),
    async scan({ cursor }) {
      requireUp();
      return {
        transfers: paid.slice(Math.max(0, Number(cursor) - 1)),
        cursor: String(paid.length),
        caughtUp: true,
      };
    },
    async check(txid) {
      state.checks++;
      requireUp();
      const transfers = paid.filter((transfer) => transfer.txid === txid);
      return (
        answers.get(txid) ?? (transfers.length > 0 ? { status: "final", transfers } : { status: "not_found" })
      );
    },
    paymentUri: ({ amount }) => formatMoney(amount),
    explorerUrl: () => undefined,
    diagnose: async () => [],
    close: async () => {},
    ...traits,
  };
  return {
    rail,
    state,
    answers,
    newTxid,
    /** One transaction, with a transfer to the shop for each part. Returns its TXID. */
    pay(...parts: (Part | Part["amount"])[]): string {
      const txid = newTxid();
      for (const [index, part] of parts.entries()) {
        const {
          amount,
          asset = "USDT",
          memo = null,
          doubt,
        } = part && typeof part === "object" ? part : ({ amount: part } as Part);
        const units = toUnits((typeof amount === "string" ? parseMoney(amount) : amount) as Micros, decimals);
        paid.push({
          key: `${txid}:${index}`,
          txid,
          asset,
          units,
          decimals,
          sender: "payer",
          memo,
          doubt,
          timeMs: clock.now(),
        });
      }
      return txid;
    },
  };
}
