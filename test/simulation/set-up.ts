import { changeAccount } from "../../src/shop/accounts/manage.js";
import { meetTelegramUser } from "../../src/shop/accounts/register.js";
import { addProduct } from "../../src/shop/catalog/edit-products.js";
import { savePromo } from "../../src/shop/catalog/promo-codes.js";
import { setWebhook } from "../../src/shop/events/webhooks.js";
import { formatMoney, micros } from "../../src/shop/money.js";
import type { Shop } from "../../src/shop/shop.js";
import { addSupplier } from "../../src/shop/suppliers/supplier-records.js";
import { addBonus } from "../../src/shop/topups/bonuses.js";
import { scanRail } from "../../src/shop/topups/scan.js";
import { CLI, givenSettings } from "../support/fixtures.js";
import * as terms from "./model/terms.js";
import { SUPPLIERS } from "./world/upstream.js";
import type { World } from "./world/world.js";

const CUSTOMERS = 10;
/** Only the first two refer others, so the rest can race each other without moving each other's money. */
export const REFERRERS = 2;

const bps = (percent: number): number => percent * 100;

/** Gives a new shop the model's terms and customers. */
export async function setUp(world: World): Promise<void> {
  const { shop } = world.host;
  await givenSettings(shop, {
    "pricing.referral_percent": terms.REFERRAL_PERCENT,
    "order.manual_hours": terms.MANUAL_HOURS,
    "topup.contest_seconds": terms.CONTEST_MS / terms.SECOND_MS,
    "topup.claim_limit": formatMoney(micros(terms.CLAIM_LIMIT)),
  });
  await addBonus(shop, CLI, { minAmount: micros(terms.BONUS.minAmount), bps: bps(terms.BONUS.percent) });
  for (const name of Object.keys(SUPPLIERS)) await addSupplier(shop, CLI, { name, type: "http", key: name });
  await addCatalog(shop);
  await addCustomers(world);
  for (const rail of shop.rails) await scanRail(shop, rail);
}

async function addCatalog(shop: Shop): Promise<void> {
  for (const [sku, { price, cashbackPercent, ...source }] of Object.entries(terms.OFFERS)) {
    await addProduct(shop, CLI, {
      ...source,
      sku,
      name: sku,
      price: micros(price),
      cashbackBps: bps(cashbackPercent),
      warrantyHours: terms.WARRANTY_HOURS,
      quantityDiscounts: [{ minQuantity: terms.BULK.minQuantity, bps: bps(terms.BULK.percent) }],
      ...(source.fulfilment === "manual" && { stock: 0 }),
      ...(source.fulfilment === "supplier" && {
        requiredFields: [{ name: "external_id", label: "Your id" }],
      }),
    });
  }
  for (const [code, { percent, amount = 0, ...limits }] of Object.entries(terms.PROMOS))
    await savePromo(shop, CLI, {
      code,
      ...limits,
      ...(percent ? { percentBps: bps(percent) } : { amount: micros(amount) }),
    });
}

async function addCustomers({ host: { shop }, books, dice }: World): Promise<void> {
  for (let index = 0; index < CUSTOMERS; index++) {
    const referrer =
      index > 0 && dice.chance(50) ? dice.pick(books.customers.slice(0, REFERRERS)) : undefined;
    const user = { telegramId: index + 1, name: `Customer ${index}`, referrerId: referrer?.id };
    const { id } = await meetTelegramUser(shop, { ...user, locale: "en" });
    const creditLimit = dice.pick([0, 0, 25 * terms.DOLLAR]);
    await changeAccount(shop, CLI, id, { creditLimit: micros(creditLimit) });
    const hasWebhook = index % 5 === 0;
    if (hasWebhook) await setWebhook(shop, CLI, id, `https://reseller-${index}.invalid/events`);
    books.customers.push({ id, referrer, creditLimit, hasWebhook, adjusted: 0 });
  }
}
