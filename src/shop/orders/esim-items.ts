import type { Item } from "../catalog/product-draft.js";
import type { Reader, Tx } from "../shop.js";
import type { Order } from "./order.js";

/** Gives an eSIM its `iccid` and `activation_code` fields, wherever a file or an admin wrote them. */
export function withEsimFields<T extends Item>(item: T): T {
  const everything = [item.text, ...Object.values(item.fields ?? {})].join("\n");
  const iccid = /\b89\d{16,20}F?\b/i.exec(everything)?.[0];
  const activationCode = /LPA:1\$\S+/i.exec(everything)?.[0];
  const found = { ...(iccid && { iccid }), ...(activationCode && { activation_code: activationCode }) };
  return { ...item, fields: { ...found, ...item.fields } };
}

export const iccidDigest = (reader: Reader, iccid: string): Buffer =>
  reader.vault.digest("iccid", iccid.trim().toUpperCase().replace(/F$/, ""));

/** Remembers whose eSIMs these are, so that only their buyer can look them up or top them up. */
export async function registerEsims(
  tx: Tx,
  order: Order,
  items: Item[],
  supplierId: string | null = null,
): Promise<void> {
  if (order.kind !== "esim") return;
  for (const item of items) {
    const iccid = withEsimFields(item).fields?.iccid;
    if (!iccid) continue;
    await tx.sql
      .insertInto("esims")
      .values({ digest: iccidDigest(tx, iccid), accountId: order.accountId, orderId: order.id, supplierId })
      .onConflict((conflict) => conflict.doNothing())
      .execute();
  }
}
