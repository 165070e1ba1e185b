import { createHash, randomBytes } from "node:crypto";
import { Address, beginCell, type Cell, comment } from "@ton/core";
import { parseUnits } from "ethers";
import type { StandInPayment } from "../stand-in.js";

export const USDT = "0:B113A994B5024A16719F69139328EB759596C38A25F59028B146FECDC3621DFE";
export const [SHOP, PAYER, STRANGER, FAKE] = ["5A", "C3", "77", "FA"].map((byte) => `0:${byte.repeat(32)}`);
export const walletOf = (owner: string, jetton: string) =>
  `0:${createHash("sha256").update(`${owner}${jetton}`).digest("hex").toUpperCase()}`;
const newHash = () => randomBytes(32).toString("base64");

export interface TonPayment extends StandInPayment {
  /** In place of the memo's comment. */
  payload?: Cell;
  /** The shop's wallet has never sent anything, so it aborts what it receives. */
  undeployed?: boolean;
  /** No notice reaches the owner's account. */
  silent?: boolean;
}

/** The transactions of one payment, as toncenter shows them. */
export function traceOf(payment: TonPayment, timeMs: number) {
  const { kind } = payment;
  const from = kind === "outgoing" ? SHOP : PAYER;
  const to = kind === "outgoing" || kind === "to_stranger" ? STRANGER : SHOP;
  const jetton = kind === "fake_token" ? FAKE : USDT;
  const failed = kind === "failed";
  const payload = payment.payload ?? (payment.memo === undefined ? undefined : comment(payment.memo));
  const units = parseUnits(payment.amount, payment.asset === "TON" ? 9 : 6);

  const step = (
    account: string,
    source: string | null,
    value: bigint,
    body = beginCell().endCell(),
    bounces = false,
  ) => ({
    account,
    hash: newHash(),
    now: Math.floor(timeMs / 1000),
    emulated: false,
    finality: kind === "not_final" ? "confirmed" : "finalized",
    description: { aborted: bounces || (account === SHOP && payment.undeployed === true) },
    in_msg: {
      hash: newHash(),
      source,
      destination: account,
      value: source && String(value),
      opcode:
        body.bits.length < 32 ? null : `0x${body.beginParse().loadUint(32).toString(16).padStart(8, "0")}`,
      bounce: bounces,
      bounced: false,
      message_content: { body: body.toBoc().toString("base64"), decoded: null },
    },
  });
  const order = step(from, null, 0n);
  if (payment.asset === "TON")
    return { transactions: [order, step(to, from, units, payload, failed)], actions: [] };

  const start = (opcode: number) =>
    beginCell().storeUint(opcode, 32).storeUint(7, 64).storeCoins(units).storeAddress(Address.parse(from));
  const arrival = start(0x178d4519).storeAddress(null).storeCoins(1).storeMaybeRef(payload).endCell();
  const notice = start(0x7362d09c).storeMaybeRef(payload).endCell();
  const [sending, receiving] = [walletOf(from, jetton), walletOf(to, jetton)];
  return {
    transactions: [
      order,
      step(sending, from, 50_000_000n, start(0x0f8a7ea5).endCell()),
      step(receiving, sending, 40_000_000n, arrival, failed),
      ...(failed || payment.silent ? [] : [step(to, receiving, 1_000_000n, notice)]),
      step(from, receiving, 30_000_000n, beginCell().storeUint(0xd53276db, 32).endCell()),
    ],
    // Even for a failure: the indexer can build an action from the sender's side alone.
    actions: [
      {
        type: "jetton_transfer",
        success: true,
        details: { asset: jetton, receiver: to, amount: String(units) },
      },
    ],
  };
}
