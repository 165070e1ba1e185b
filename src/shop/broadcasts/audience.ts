import { type Expression, type SelectQueryBuilder, type SqlBool, sql } from "kysely";
import type { Tables } from "../../db/tables/index.js";
import type { Reader } from "../shop.js";

const CONDITIONS = {
  everyone: sql`true`,
  buyers: sql`total_spent > 0`,
  browsers: sql`total_spent = 0`,
  resellers: sql`exists (select 1 from api_keys where owner_id = accounts.id and revoked_at is null)`,
  en: sql`coalesce(locale, 'en') = 'en'`,
  ru: sql`locale = 'ru'`,
  zh: sql`locale = 'zh'`,
} satisfies Record<string, Expression<unknown>>;

export type Audience = keyof typeof CONDITIONS;
export const AUDIENCES = Object.keys(CONDITIONS) as Audience[];

/** Those of the audience whom the bot can reach, and has not banned. */
export function selectAudience(
  reader: Reader,
  audience: Audience,
): SelectQueryBuilder<Tables, "accounts", object> {
  return reader.sql
    .selectFrom("accounts")
    .where("telegramId", "is not", null)
    .where("isUnreachable", "=", false)
    .where("isBanned", "=", false)
    .where(CONDITIONS[audience].$castTo<SqlBool>());
}

export async function countAudience(reader: Reader, audience: Audience): Promise<number> {
  const { count } = await selectAudience(reader, audience)
    .select((eb) => eb.fn.countAll<number>().as("count"))
    .executeTakeFirstOrThrow();
  return count;
}
