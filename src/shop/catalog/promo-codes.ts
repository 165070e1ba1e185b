import type { Selectable } from "kysely";
import type { Tables } from "../../db/tables/index.js";
import { type Actor, asStaff } from "../accounts/actor.js";
import { audit } from "../accounts/audit.js";
import { requireDatesInOrder, requireNotNegative, requirePositive, requireWhole } from "../checks.js";
import { FULL_BPS, formatMoney, formatPercent, type Micros } from "../money.js";
import { mapPage, type Page, type PageRequest, readPage } from "../page.js";
import { invalid, notFound, type Refusal } from "../refusal.js";
import type { Reader, Shop, Tx } from "../shop.js";
import { getProduct } from "./product.js";

const MAX_USES = 1_000_000_000;
const MAX_PRODUCTS = 500;

type PromoRow = Selectable<Tables["promoCodes"]>;

export interface PromoCode extends PromoRow {
  /** Empty covers every product. */
  productIds: string[];
}

export interface PromoDraft extends Partial<Omit<PromoRow, "uses" | "productIdsJson" | "createdAt">> {
  code: string;
  /** Ids or SKUs. */
  products?: string[];
}

const toPromo = (row: PromoRow): PromoCode => ({ ...row, productIds: JSON.parse(row.productIdsJson) });
const tidyCode = (typed: string): string => typed.trim().toUpperCase();

export async function findPromo(reader: Reader, code: string): Promise<PromoCode | undefined> {
  const row = await reader.sql
    .selectFrom("promoCodes")
    .selectAll()
    .where("code", "=", tidyCode(code))
    .executeTakeFirst();
  return row && toPromo(row);
}

export async function listPromos(reader: Reader, page: PageRequest): Promise<Page<PromoCode>> {
  return mapPage(
    await readPage(reader.sql.selectFrom("promoCodes").selectAll(), "code", "asc", page),
    toPromo,
  );
}

/** Adds a code, or changes what is given of an existing one. Its count of uses stays. */
export function savePromo(shop: Shop, actor: Actor, { products, ...draft }: PromoDraft): Promise<PromoCode> {
  return asStaff(shop, actor, "pricing", async (tx) => {
    const code = tidyCode(draft.code);
    if (!/^[A-Z\d_-]{2,32}$/.test(code))
      throw invalid("code", "Must be 2 to 32 Latin letters, digits, dashes or underscores.");
    requireWhole("products", products?.length ?? 0, 0, MAX_PRODUCTS);
    const productIds: string[] = [];
    for (const product of products ?? []) productIds.push((await getProduct(tx, product)).id);
    const values = {
      // A code takes off a percentage or an amount: giving one clears the other.
      ...(draft.percentBps != null || draft.amount != null ? { percentBps: null, amount: null } : {}),
      ...Object.fromEntries(Object.entries(draft).filter(([, value]) => value !== undefined)),
      ...(products && { productIdsJson: JSON.stringify(productIds) }),
      code,
    };
    checkPromo({ ...(await findPromo(tx, code)), ...values });
    const row = await tx.sql
      .insertInto("promoCodes")
      .values({ productIdsJson: "[]", isActive: true, createdAt: tx.now, ...values })
      .onConflict((conflict) => conflict.column("code").doUpdateSet(values))
      .returningAll()
      .executeTakeFirstOrThrow();
    const discount = row.amount === null ? `${formatPercent(row.percentBps ?? 0)}%` : formatMoney(row.amount);
    await audit(tx, actor, "promo.save", code, { discount, active: row.isActive });
    return toPromo(row);
  });
}

function checkPromo(promo: Partial<PromoRow>): void {
  if ((promo.percentBps == null) === (promo.amount == null))
    throw invalid("discount", "Give either a percentage or an amount.");
  if (promo.percentBps != null && !(promo.percentBps > 0 && promo.percentBps <= FULL_BPS)) {
    throw invalid("percent", "Must be more than 0 and at most 100.", "out_of_range");
  }
  if (promo.amount != null) requirePositive("amount", promo.amount);
  if (promo.minTotal != null) requireNotNegative("min_total", promo.minTotal);
  requireWhole("max_uses", promo.maxUses ?? 1, 1, MAX_USES);
  requireWhole("max_uses_per_account", promo.maxUsesPerAccount ?? 1, 1, MAX_USES);
  requireDatesInOrder(promo);
}

const refuse = (reason: string, message: string): Refusal =>
  invalid("promo_code", message, `promo_${reason}`);
const usedUp = (): Refusal => refuse("used_up", "This promo code has been used up.");

/** A code that does not apply refuses the order: nobody is silently charged the full price. */
export async function applicablePromo(
  reader: Reader,
  code: string,
  use: { accountId: string; productId: string; total: Micros; now: number },
): Promise<PromoCode> {
  const promo = await findPromo(reader, code);
  if (!promo?.isActive) throw refuse("unknown", "There is no such promo code.");
  if (use.now < (promo.startsAt ?? 0)) throw refuse("not_started", "This promo code is not valid yet.");
  if (use.now >= (promo.endsAt ?? Infinity)) throw refuse("expired", "This promo code has expired.");
  if (promo.uses >= (promo.maxUses ?? Infinity)) throw usedUp();
  if (promo.productIds.length > 0 && !promo.productIds.includes(use.productId)) {
    throw refuse("wrong_product", "This promo code is not for this product.");
  }
  if (promo.minTotal !== null && use.total < promo.minTotal) {
    throw refuse("below_minimum", `This promo code is for orders from ${formatMoney(promo.minTotal)} USD.`);
  }
  await requireUseLeft(reader, promo, use.accountId);
  return promo;
}

async function requireUseLeft(reader: Reader, promo: PromoRow, accountId: string): Promise<void> {
  if (promo.maxUsesPerAccount === null) return;
  const { uses } = await reader.sql
    .selectFrom("orders")
    .select((eb) => eb.fn.countAll<number>().as("uses"))
    .where("promoCode", "=", promo.code)
    .where("accountId", "=", accountId)
    .where("status", "in", ["pending", "processing", "completed", "partially_completed"])
    .executeTakeFirstOrThrow();
  if (uses >= promo.maxUsesPerAccount) throw refuse("already_used", "You have already used this promo code.");
}

/** Counts a use, when the order is charged. The update itself enforces the limit. */
export async function usePromo(tx: Tx, code: string, accountId: string): Promise<void> {
  const promo = await tx.sql
    .updateTable("promoCodes")
    .set((eb) => ({ uses: eb("uses", "+", 1) }))
    .where("code", "=", code)
    .where((eb) => eb.or([eb("maxUses", "is", null), eb("uses", "<", eb.ref("maxUses").$notNull())]))
    .returningAll()
    .executeTakeFirst();
  if (!promo) throw usedUp();
  await requireUseLeft(tx, promo, accountId);
}

/** An order that ends with nothing delivered gives its use back. */
export async function releasePromo(tx: Tx, code: string): Promise<void> {
  await tx.sql
    .updateTable("promoCodes")
    .set((eb) => ({ uses: eb("uses", "-", 1) }))
    .where("code", "=", code)
    .execute();
}

export async function getPromo(reader: Reader, code: string): Promise<PromoCode> {
  const promo = await findPromo(reader, code);
  if (!promo) throw notFound("promo code");
  return promo;
}
