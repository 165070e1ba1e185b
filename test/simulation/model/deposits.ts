import assert from "node:assert/strict";
import { type Books, type Customer, part } from "./books.js";
import {
  CENT,
  CLAIM_LIMIT,
  CONTEST_MS,
  DAY_MS,
  DOLLAR,
  REQUEST_OPEN_MS,
  REQUEST_RESERVED_MS,
} from "./terms.js";

/** What a customer was told to pay. */
export interface Request {
  id: string;
  customer: Customer;
  method: string;
  asset: string;
  amount: number;
  memo: string | null;
  /** Dollars for one unit of the asset when it was made. */
  rate: number;
  madeAt: number;
  wasSent?: boolean;
  paidBy?: Payment;
  wasEverPaid?: boolean;
}

export interface Transaction {
  txid: string;
  method: string;
  isPublic: boolean;
  paidAt: number;
  finalAt: number;
  payments: Payment[];
  /** Who says that it is theirs, and since when. */
  submitters: Map<Customer, number>;
}

/** Money that really reached the shop's address. */
export interface Payment extends Pick<Request, "asset" | "amount" | "memo"> {
  key: string;
  transaction: Transaction;
  payer: Customer;
  /** Staff rejected it, or took its credit back. From then on only they can credit it. */
  wasOverruled?: boolean;
  credit?: { customer: Customer; value: number; at: number; grounds: Grounds };
}

export type Grounds =
  | "an exact request"
  | "a private id"
  | "a near request and a TXID"
  | "one piece of evidence"
  | "staff's word";

const poolOf = (asset: string): string => (asset === "USDC" ? "USDT" : asset);

function reservedWhenPaid(books: Books, { transaction: { paidAt } }: Payment): Request[] {
  return books.requests.filter(({ madeAt }) => madeAt <= paidAt && paidAt <= madeAt + REQUEST_RESERVED_MS);
}

export function exactRequest(books: Books, payment: Payment): Request | undefined {
  const requests = reservedWhenPaid(books, payment);
  return (
    requests.find(({ memo }) => memo !== null && memo === payment.memo) ??
    requests.find(({ asset, amount }) => poolOf(asset) === poolOf(payment.asset) && amount === payment.amount)
  );
}

/** Within a cent, or up to 3.00 higher with the same third and fourth decimals. */
function nearRequests(books: Books, payment: Payment): Request[] {
  return reservedWhenPaid(books, payment).filter(({ asset, amount }) => {
    const short = amount - payment.amount;
    const isFee = short > 0 && short <= 3 * DOLLAR && short % CENT === 0;
    return poolOf(asset) === poolOf(payment.asset) && (Math.abs(short) <= CENT || isFee);
  });
}

/** Why the shop may give this payment to this customer by itself. Throws if it may not. */
export function groundsFor(books: Books, payment: Payment, customer: Customer, now: number): Grounds {
  const { key, transaction } = payment;
  assert.ok(!payment.wasOverruled, `${key} was credited against the word of staff`);
  const exact = exactRequest(books, payment);
  if (exact) {
    assert.ok(exact.customer === customer, `${key} went to a stranger, against an exact request`);
    return "an exact request";
  }
  const hasSubmitted = transaction.submitters.has(customer);
  if (hasSubmitted && !transaction.isPublic) return "a private id";

  const near = nearRequests(books, payment);
  const nearHolders = near.filter((request) => !request.paidBy).map((request) => request.customer);
  // In an exchange's batch, a submission may be meant for another part, and an exact owner's surely is.
  const ownsAnotherPart = transaction.payments.some(
    (other) => exactRequest(books, other)?.customer === customer,
  );
  const rivals = [
    ...nearHolders,
    ...(transaction.payments.length === 1 ? transaction.submitters.keys() : []),
  ];
  assert.ok(
    nearHolders.includes(customer) || (hasSubmitted && !ownsAnotherPart),
    `${key} went to someone with no claim`,
  );
  assert.ok(
    rivals.every((rival) => rival === customer),
    `${key} went to one of several candidates, with no review`,
  );

  const firstCandidateAt = near.length > 0 ? 0 : Math.min(...transaction.submitters.values());
  assert.ok(
    now >= Math.max(transaction.finalAt, firstCandidateAt) + CONTEST_MS,
    `${key} was credited too soon`,
  );
  return hasSubmitted && nearHolders.length > 0 ? "a near request and a TXID" : "one piece of evidence";
}

/** `rate` is today's. A request's own rate covers only its very amount, once, within its hour. */
export function credit(
  books: Books,
  payment: Payment,
  { customer, grounds, request }: { customer: Customer; grounds: Grounds; request?: Request },
  { rate, now }: { rate: number; now: number },
): void {
  if (request) {
    assert.ok(request.customer === customer && !request.paidBy, `${payment.key} cannot pay ${request.id}`);
    Object.assign(request, { paidBy: payment, wasEverPaid: true });
  }
  const isAsQuoted =
    request?.asset === payment.asset &&
    request.amount === payment.amount &&
    payment.transaction.paidAt <= request.madeAt + REQUEST_OPEN_MS;
  const value = part(payment.amount, isAsQuoted ? request.rate : rate, DOLLAR);
  payment.credit = { customer, value, grounds, at: now };
  assert.ok(claimedInLastDay(books, customer, now) <= CLAIM_LIMIT, `${payment.key} is over the claim limit`);
}

function claimedInLastDay(books: Books, customer: Customer, now: number): number {
  let sum = 0;
  for (const { credit } of books.payments) {
    if (
      credit?.customer === customer &&
      credit.grounds === "one piece of evidence" &&
      credit.at > now - DAY_MS
    )
      sum += credit.value;
  }
  return sum;
}

export function reverse(books: Books, payment: Payment): void {
  payment.credit = undefined;
  payment.wasOverruled = true;
  for (const request of books.requests) if (request.paidBy === payment) request.paidBy = undefined;
}
