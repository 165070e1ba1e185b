import type { Tables } from "../../db/tables/index.js";
import { type Actor, asStaff } from "../accounts/actor.js";
import { audit } from "../accounts/audit.js";
import { requireDatesInOrder, requireNotNegative } from "../checks.js";
import { FULL_BPS, formatMoney, formatPercent, type Micros, percentOf } from "../money.js";
import { invalid, notFound } from "../refusal.js";
import type { Reader, Shop } from "../shop.js";

const MAX_BONUSES = 50;

export type Bonus = Tables["topupBonuses"];

/** With `at`, only those that apply at that time. */
export async function listBonuses(reader: Reader, at?: number): Promise<Bonus[]> {
  const all = await reader.sql
    .selectFrom("topupBonuses")
    .selectAll()
    .orderBy("minAmount")
    .orderBy("id")
    .execute();
  return at === undefined
    ? all
    : all.filter((bonus) => at >= (bonus.startsAt ?? 0) && at < (bonus.endsAt ?? Infinity));
}

/** The best bonus that the amount earned when it was paid. They do not add up. */
export async function bonusFor(reader: Reader, amount: Micros, paidAt: number): Promise<Micros> {
  const earned = (await listBonuses(reader, paidAt)).filter((bonus) => amount >= bonus.minAmount);
  return percentOf(amount, Math.max(0, ...earned.map((bonus) => bonus.bps)));
}

export function addBonus(
  shop: Shop,
  actor: Actor,
  draft: Pick<Bonus, "minAmount" | "bps"> & Partial<Pick<Bonus, "startsAt" | "endsAt">>,
): Promise<Bonus> {
  return asStaff(shop, actor, "topups", async (tx) => {
    const { minAmount, bps, startsAt = null, endsAt = null } = draft;
    requireNotNegative("min_amount", minAmount);
    if (!(bps > 0 && bps <= FULL_BPS))
      throw invalid("percent", "Must be more than 0 and at most 100.", "out_of_range");
    requireDatesInOrder(draft);
    if ((await listBonuses(tx)).length >= MAX_BONUSES)
      throw invalid("bonus", `At most ${MAX_BONUSES} bonuses. Remove an old one.`);
    const bonus = { id: tx.newId("bns"), minAmount, bps, startsAt, endsAt };
    await tx.sql.insertInto("topupBonuses").values(bonus).execute();
    await audit(tx, actor, "bonus.add", bonus.id, {
      from: formatMoney(minAmount),
      percent: formatPercent(bps),
    });
    return bonus;
  });
}

export function removeBonus(shop: Shop, actor: Actor, id: string): Promise<void> {
  return asStaff(shop, actor, "topups", async (tx) => {
    if (!(await tx.sql.deleteFrom("topupBonuses").where("id", "=", id).returning("id").executeTakeFirst()))
      throw notFound("bonus");
    await audit(tx, actor, "bonus.remove", id);
  });
}
