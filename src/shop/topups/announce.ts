import { lockAccount } from "../accounts/account.js";
import { emit } from "../events/emit.js";
import type { Tx } from "../shop.js";
import { enqueue } from "../work/jobs.js";
import { notify } from "../work/notices.js";
import type { Topup } from "./topup.js";

/** What a top-up's event stores: the parts that change. The rest is added when it is read. */
export type TopupSnapshot = Pick<
  Topup,
  "id" | "status" | "reason" | "txid" | "credited" | "bonus" | "updatedAt"
>;

/** Tells the account of its top-up's new status, and sets going any order that waited for the money. */
export async function announceTopup(tx: Tx, topup: Topup): Promise<void> {
  const { id, status, reason, txid, credited, bonus, updatedAt } = topup;
  const account = await lockAccount(tx, topup.accountId);
  await notify(tx, account, { type: "topup.changed", topupId: id, status });
  const snapshot: TopupSnapshot = { id, status, reason, txid, credited, bonus, updatedAt };
  if (status === "rejected" || status === "expired") await emit(tx, account, "topup.failed", snapshot);
  if (status !== "credited") return;
  await emit(tx, account, "topup.completed", snapshot);
  const waiting = await tx.sql.selectFrom("orders").select("id").where("topupId", "=", id).execute();
  for (const order of waiting) await enqueue(tx, "order.paid", { orderId: order.id });
}
