import { getAccount } from "../../src/shop/accounts/account.js";
import type { Actor } from "../../src/shop/accounts/actor.js";
import { addAccount } from "../../src/shop/accounts/register.js";
import { addProduct } from "../../src/shop/catalog/edit-products.js";
import { getProduct } from "../../src/shop/catalog/product.js";
import type { ProductDraft } from "../../src/shop/catalog/product-draft.js";
import type { ProductChanges } from "../../src/shop/catalog/save-product.js";
import { addStock } from "../../src/shop/catalog/stock.js";
import { adjustBalance } from "../../src/shop/ledger/direct.js";
import { formatMoney, type Micros, parseMoney } from "../../src/shop/money.js";
import { changeSetting } from "../../src/shop/settings/change.js";
import type { Shop } from "../../src/shop/shop.js";
import type { Notice } from "../../src/shop/work/notices.js";

export const CLI: Actor = { via: "cli" };

export const usd = (text: string): Micros => parseMoney(text) as Micros;

export async function givenAccount(
  shop: Shop,
  balance = "0",
  draft: { name?: string; telegramId?: number } = {},
) {
  const { id } = await addAccount(shop, CLI, { name: "Buyer", ...draft });
  if (usd(balance) > 0)
    await adjustBalance(shop, CLI, id, { amount: usd(balance), reason: "Opening balance" });
  return getAccount(shop, id);
}

/** `keys` is the stock: the items, or how many to make up as `<SKU>-1`, `<SKU>-2`, … */
export async function givenProduct(
  shop: Shop,
  {
    keys = 0,
    price = "3.50",
    ...rest
  }: Omit<ProductChanges, "price"> & { price?: string; keys?: number | string[] } = {},
) {
  const draft = { sku: "GAME-60", name: "60 Gems", price: usd(price), ...rest } as ProductDraft;
  const { id, sku } = await addProduct(shop, CLI, draft);
  const texts = Array.isArray(keys)
    ? keys
    : Array.from({ length: keys }, (_, index) => `${sku}-${index + 1}`);
  if (texts.length > 0)
    await addStock(
      shop,
      CLI,
      id,
      texts.map((text) => ({ text })),
    );
  return getProduct(shop, id);
}

export async function givenSettings(shop: Shop, settings: Record<string, string | number | boolean>) {
  for (const [name, value] of Object.entries(settings)) await changeSetting(shop, CLI, name, String(value));
}

export const balanceOf = async (shop: Shop, { id }: { id: string }) =>
  formatMoney((await getAccount(shop, id)).balance);

/** What waits to be said in the chat, in a shop with no bot to say it. */
export async function queuedNotices(shop: Shop, type?: Notice["type"]): Promise<Notice[]> {
  const jobs = await shop.sql
    .selectFrom("jobs")
    .select("payloadJson")
    .where("kind", "=", "notice")
    .orderBy("seq")
    .execute();
  return jobs
    .map((job): Notice => JSON.parse(job.payloadJson).notice)
    .filter((notice) => !type || notice.type === type);
}
