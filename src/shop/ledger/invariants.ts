/** What must hold of every row of a table: each complaint, with the SQL that is true of a sound row `it`. */
export interface Invariant {
  table: string;
  key: "id" | "seq";
  rules: Record<string, string>;
}

const sumOf = (types: string): string =>
  `(select coalesce(sum(amount), 0) from wallet_entries where account_id = it.id and type in (${types}))`;

/** The entries whose cause begins with a prefix. ";" is the character after ":". */
const causedBy = (what: string, id: string): string =>
  `cause > '${what}:' || ${id} || ':' and cause < '${what}:' || ${id} || ';'`;
const moved = (what: string, id: string): string =>
  `(select coalesce(sum(amount), 0) from wallet_entries where ${causedBy(what, id)})`;

const CHARGE =
  "(select -amount from wallet_entries where cause = 'purchase:' || it.id and account_id = it.account_id)";
const IS_CREDITED = "it.status = 'credited'";

export const INVARIANTS: Invariant[] = [
  {
    table: "wallet_entries",
    key: "seq",
    rules: {
      "does not sum to zero with the shop's own entry":
        "it.amount + (select amount from house_entries where seq = it.seq) = 0",
      "does not start from the balance that the entry before it left": `it.balance_before = coalesce(
        (select balance_after from wallet_entries where account_id = it.account_id and seq < it.seq order by seq desc limit 1), 0)`,
      "is about an order that does not exist": `it.type not in ('purchase', 'refund', 'cashback')
        or exists (select 1 from orders where id = it.reference and account_id = it.account_id)`,
      "is a second charge for its order": "it.type <> 'purchase' or it.cause = 'purchase:' || it.reference",
      "is a top-up with no transfer behind it": `it.type <> 'topup'
        or exists (select 1 from transfers where id = it.reference and ${causedBy("topup", "transfers.id").replaceAll("cause", "it.cause")})
        or exists (select 1 from accounts where id = it.account_id and sandbox_of is not null)`,
    },
  },
  {
    table: "accounts",
    key: "id",
    rules: {
      "its balance is not the sum of its entries":
        "it.balance = (select coalesce(sum(amount), 0) from wallet_entries where account_id = it.id)",
      "its lifetime totals are not the sums of its entries": `it.total_spent = -${sumOf("'purchase', 'consume'")}
        and it.total_topup = ${sumOf("'topup', 'topup_reversal'")} and it.total_refunded = ${sumOf("'refund'")}`,
    },
  },
  {
    table: "orders",
    key: "id",
    rules: {
      "was not charged its total exactly once": `it.charged = coalesce(${CHARGE}, 0)
        and (it.charged = it.total or (it.charged = 0 and it.status in ('awaiting_payment', 'cancelled', 'expired')))`,
      "its refunds do not add up, or exceed its charge": `it.refunded = ${moved("refund", "it.id")} and it.refunded <= it.charged`,
      "keeps money for goods that were not delivered": `it.status in ('awaiting_payment', 'pending', 'processing')
        or it.charged - it.refunded <= it.charged * it.delivered_quantity / it.quantity`,
      "its rewards do not match the ledger": `it.cashback_paid = ${moved("cashback", "it.id")}
        and it.referral_paid = ${moved("referral", "it.id")}`,
      "does not hold the goods that it says were delivered": `(it.status = 'completed') = (it.delivered_quantity = it.quantity)
        and (select count(*) from order_items where order_id = it.id and not is_replaced)
          in (it.delivered_quantity, case when it.delivered_quantity > 0 and it.kind not in ('code', 'esim') then 1 end)`,
    },
  },
  {
    table: "stock_items",
    key: "seq",
    rules: {
      "must be either on sale or in exactly one order":
        "(select count(*) from order_items where stock_seq = it.seq) = case when it.is_available then 0 else 1 end",
    },
  },
  {
    table: "products",
    key: "id",
    rules: {
      "its stock count is not the number of its items": `(select coalesce(sum(count), 0) from stock_counts where product_id = it.id)
        = (select count(*) from stock_items where product_id = it.id and is_available)`,
    },
  },
  {
    table: "transfers",
    key: "id",
    rules: {
      "is not credited exactly as often as it says": `${moved("topup", "it.id")} + ${moved("reversal", "it.id")}
        = case when ${IS_CREDITED} then it.credited else 0 end`,
      "its bonus does not match the ledger": `${moved("bonus", "it.id")} + ${moved("bonus_reversal", "it.id")}
        = case when ${IS_CREDITED} then it.bonus else 0 end`,
      "was credited another amount than arrived": `not ${IS_CREDITED} or it.asset not in ('USDT', 'USDC') or it.credited = it.amount`,
    },
  },
];
