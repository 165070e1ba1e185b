import { Address, Cell, type Slice } from "@ton/core";
import { SECOND_MS } from "../../shop/clock.js";
import { type IncomingTransfer, RailUnavailable } from "../../shop/topups/rail.js";
import { memoText } from "../memo-text.js";
import type { Transaction } from "./toncenter.js";

/** Raw addresses. */
export interface ShopAccounts {
  owner: string;
  usdtWallet: string | undefined;
}

export const DECIMALS = { TON: 9, USDT: 6 };
export const JETTON_NOTICE = "0x7362d09c";
const JETTON_ARRIVAL = "0x178d4519";
/** No body, a comment, an encrypted comment. */
const PAYMENT_OPCODES = ["0x00000000", "0x2167da4b"];
/** Notices of a jetton or an NFT, and change: their coins are leftover fees. */
const FEE_OPCODES = [JETTON_NOTICE, "0x05138d91", "0xd53276db"];

type Message = NonNullable<Transaction["in_msg"]>;
type Paid = Pick<IncomingTransfer, "asset" | "units" | "decimals" | "sender" | "memo" | "doubt">;

/** The form that a wallet can be paid at before it has sent anything. */
export const friendly = (address: Address): string => address.toString({ bounceable: false });

export const isFinal = (transaction: Transaction): boolean =>
  !transaction.emulated && (transaction.finality ?? "finalized") === "finalized";

/** A wallet that has never sent aborts every transaction, yet keeps what was sent as non-bounceable. */
export const wasSentBack = ({ description, in_msg }: Transaction): boolean =>
  description.aborted === true && in_msg?.bounce === true;

/**
 * The payment that this transaction receives for the shop. Of all the steps of a trace only this one
 * proves arrival, so its hash is the payment's id.
 */
export function paymentIn(transaction: Transaction, shop: ShopAccounts): IncomingTransfer[] {
  const { account, hash, in_msg: message, description } = transaction;
  if (!message?.source || message.bounced || wasSentBack(transaction)) return [];
  let paid: Paid | undefined;
  if (account === shop.owner) paid = coinsIn(message, message.source);
  // The real USDT wallet aborts unless the message comes from another real one.
  else if (account === shop.usdtWallet && description.aborted === false) paid = usdtIn(message);
  if (!paid || paid.units === 0n || paid.sender === friendly(Address.parseRaw(shop.owner))) return [];
  return [{ ...paid, key: hash, txid: hash, timeMs: transaction.now * SECOND_MS }];
}

function coinsIn(message: Message, source: string): Paid | undefined {
  const { opcode, value } = message;
  if (opcode && FEE_OPCODES.includes(opcode)) return undefined;
  return {
    asset: "TON",
    units: BigInt(value ?? 0),
    decimals: DECIMALS.TON,
    sender: friendly(Address.parseRaw(source)),
    memo: commentIn(() => bodyOf(message)),
    ...(opcode &&
      !PAYMENT_OPCODES.includes(opcode) && { doubt: `These coins came with a contract call (${opcode}).` }),
  };
}

/** The layout is `internal_transfer` of TEP-74. */
function usdtIn(message: Message): Paid | undefined {
  if (message.opcode !== JETTON_ARRIVAL) return undefined;
  try {
    const body = bodyOf(message).skip(32 + 64); // The opcode and the query id.
    const units = body.loadCoins();
    const from = body.loadAddressAny();
    const memo = commentIn(() => {
      body.loadAddressAny(); // Where the change goes.
      body.loadCoins(); // What the notice carries.
      return body.loadBit() ? body.loadRef().beginParse() : body;
    });
    return {
      asset: "USDT",
      units,
      decimals: DECIMALS.USDT,
      sender: Address.isAddress(from) ? friendly(from) : null,
      memo,
    };
  } catch {
    throw new RailUnavailable("The TON API shows a USDT arrival whose message cannot be read.");
  }
}

const bodyOf = (message: Message): Slice => Cell.fromBase64(message.message_content?.body ?? "").beginParse();

/** A sender can attach any bits at all. What is not a readable comment is no memo. */
function commentIn(payload: () => Slice): string | null {
  try {
    const slice = payload();
    return slice.loadUint(32) === 0 ? memoText(slice.loadStringTail()) : null;
  } catch {
    return null;
  }
}
