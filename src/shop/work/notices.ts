import type { Account } from "../accounts/account.js";
import { can, type Permission } from "../accounts/roles.js";
import type { Micros } from "../money.js";
import type { OrderStatus } from "../orders/states.js";
import type { Tx } from "../shop.js";
import type { Method } from "../topups/methods.js";
import type { TopupStatus } from "../topups/topup.js";
import { enqueue } from "./jobs.js";

/** Something a customer is told in the chat. The bot words it, and drops one whose `status` has since passed. */
export type CustomerNotice =
  | { type: "order.changed"; orderId: string; status: OrderStatus }
  | { type: "order.refunded"; orderId: string; amount: Micros; reason: string }
  | { type: "claim.answered"; claimId: string }
  | { type: "topup.changed"; topupId: string; status: TopupStatus }
  | { type: "topup.reversed"; amount: Micros; balance: Micros }
  | { type: "balance.adjusted"; amount: Micros; balance: Micros; reason: string }
  | { type: "balance.low"; balance: Micros }
  | { type: "product.restocked"; productId: string }
  | { type: "webhook.disabled"; host: string }
  | { type: "support.reply"; messageId: string };

export type StaffNotice =
  | { type: "order.manual"; orderId: string }
  | { type: "order.held"; orderId: string }
  | { type: "claim.opened"; claimId: string }
  | { type: "transfer.review"; transferId: string }
  | { type: "transfer.unclaimed"; transferId: string }
  | { type: "transfer.contested"; transferId: string }
  | { type: "rail.down"; method: Method; error: string }
  | { type: "rail.recovered"; method: Method }
  | { type: "stock.low"; productId: string; stock: number }
  | { type: "supplier.paused"; supplier: string; error: string }
  | { type: "supplier.low_balance"; supplier: string; balance: Micros }
  | { type: "supplier.missing_cost"; supplier: string; count: number; skus: string[] }
  | { type: "supplier.below_cost"; supplier: string; sku: string; cost: Micros; price: Micros }
  | { type: "ledger.broken"; count: number; first: string }
  | { type: "backup.failed"; error: string }
  | { type: "summary.daily"; day: string }
  | { type: "support.message"; messageId: string };

export type Notice = CustomerNotice | StaffNotice;

/** One lane a chat keeps each person's messages in order. */
export async function notify(
  tx: Tx,
  account: Pick<Account, "id" | "telegramId">,
  notice: Notice,
): Promise<void> {
  if (account.telegramId === null) return;
  const payload = { accountId: account.id, notice, createdAt: tx.now };
  await enqueue(tx, "notice", payload, { lane: { name: account.id, limit: 1 } });
}

/** Tells everyone who could act on it. */
export async function notifyStaff(tx: Tx, permission: Permission, notice: StaffNotice): Promise<void> {
  const staff = await tx.sql
    .selectFrom("accounts")
    .select(["id", "telegramId", "role", "isBanned"])
    .where("role", "is not", null)
    .execute();
  for (const member of staff) if (can(member, permission)) await notify(tx, member, notice);
}
