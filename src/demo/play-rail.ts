import { randomBytes } from "node:crypto";
import { join } from "node:path";
import type { Clock } from "../shop/clock.js";
import { formatMoney } from "../shop/money.js";
import type { IncomingTransfer, Payment, Rail } from "../shop/topups/rail.js";
import { Journal } from "./journal.js";

type Paid = Payment & { txid: string; timeMs: number };

const ADDRESS = "play-money-no-real-address";

function toTransfer({ txid, asset, amount, memo, timeMs }: Paid): IncomingTransfer {
  return { key: txid, txid, asset, units: BigInt(amount), decimals: 6, sender: "play-wallet", memo, timeMs };
}

/** A network on which paying costs nothing. The shop scans it and weighs its transfers like any other's. */
export function playRail(directory: string, clock: Clock): Rail & Required<Pick<Rail, "simulatePayment">> {
  const chain = new Journal<Paid>(join(directory, "play-transfers.jsonl"));
  return {
    method: "play",
    network: "Play money",
    address: ADDRESS,
    assets: ["USDT"],
    usesMemo: false,
    isPublic: true,
    scanIntervalSeconds: 1,
    parseTxid: (text) => /\bplay-[\da-f]{24}\b/.exec(text.toLowerCase())?.[0],
    async scan({ cursor }) {
      const all = chain.entries();
      return {
        transfers: all.slice(Number(cursor)).map(toTransfer),
        cursor: String(all.length),
        caughtUp: true,
      };
    },
    async check(txid) {
      const paid = chain.entries().find((entry) => entry.txid === txid);
      return paid ? { status: "final", transfers: [toTransfer(paid)] } : { status: "not_found" };
    },
    paymentUri: ({ amount }) => `play:${ADDRESS}?amount=${formatMoney(amount)}`,
    explorerUrl: () => undefined,
    diagnose: async () => [{ ok: true, message: `${chain.entries().length} play-money transfers so far.` }],
    close: async () => {},
    async simulatePayment({ asset, amount, memo }) {
      const txid = `play-${randomBytes(12).toString("hex")}`;
      chain.append({ txid, asset, amount, memo, timeMs: clock.now() });
      return txid;
    },
  };
}
