import type { Tables } from "../../db/tables/index.js";
import { getAccount } from "../accounts/account.js";
import { type Actor, asStaff } from "../accounts/actor.js";
import { audit } from "../accounts/audit.js";
import { requireNotNegative, requireText, requireWhole } from "../checks.js";
import { FULL_BPS, formatMoneyOrNull, formatPercent, type Micros } from "../money.js";
import { notFound } from "../refusal.js";
import type { Reader, Shop } from "../shop.js";
import { getProduct } from "./product.js";

const MAX_TIER_NAME_LENGTH = 24;

export type Tier = Tables["tiers"];

export const listTiers = (reader: Reader): Promise<Tier[]> =>
  reader.sql.selectFrom("tiers").selectAll().orderBy("discountBps").orderBy("name").execute();

/** A reseller tier: a percentage off every list price. */
export function setTier(shop: Shop, actor: Actor, typedName: string, discountBps: number): Promise<Tier> {
  return asStaff(shop, actor, "pricing", async (tx) => {
    const name = requireText("name", typedName, MAX_TIER_NAME_LENGTH).toLowerCase();
    requireWhole("percent", discountBps, 0, FULL_BPS);
    await tx.sql
      .insertInto("tiers")
      .values({ name, discountBps })
      .onConflict((conflict) => conflict.column("name").doUpdateSet({ discountBps }))
      .execute();
    await audit(tx, actor, "tier.set", name, { percent: formatPercent(discountBps) });
    return { name, discountBps };
  });
}

/** Its accounts go back to list prices. */
export function removeTier(shop: Shop, actor: Actor, typedName: string): Promise<void> {
  return asStaff(shop, actor, "pricing", async (tx) => {
    const name = typedName.trim().toLowerCase();
    await tx.sql.updateTable("accounts").set({ tier: null }).where("tier", "=", name).execute();
    const removed = await tx.sql.deleteFrom("tiers").where("name", "=", name).returning("name").execute();
    if (removed.length === 0) throw notFound("tier");
    await audit(tx, actor, "tier.remove", name);
  });
}

/** A price for one account, in place of the list price and its tier. Null removes it. */
export function setAccountPrice(
  shop: Shop,
  actor: Actor,
  accountId: string,
  idOrSku: string,
  price: Micros | null,
): Promise<void> {
  return asStaff(shop, actor, "pricing", async (tx) => {
    await getAccount(tx, accountId);
    const { id: productId, sku } = await getProduct(tx, idOrSku);
    await tx.sql
      .deleteFrom("accountPrices")
      .where("accountId", "=", accountId)
      .where("productId", "=", productId)
      .execute();
    if (price !== null) {
      await tx.sql
        .insertInto("accountPrices")
        .values({ accountId, productId, price: requireNotNegative("price", price) })
        .execute();
    }
    await audit(tx, actor, "account.price", accountId, { sku, price: formatMoneyOrNull(price) });
  });
}

export function listAccountPrices(
  reader: Reader,
  accountId: string,
): Promise<{ productId: string; sku: string; name: string; price: Micros }[]> {
  return reader.sql
    .selectFrom("accountPrices")
    .innerJoin("products", "products.id", "productId")
    .select(["productId", "sku", "name", "accountPrices.price"])
    .where("accountId", "=", accountId)
    .orderBy("position")
    .execute();
}
