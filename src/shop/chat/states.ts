import type { Reader, Shop } from "../shop.js";
import { openJson, sealJson } from "../vault.js";

/** Something half done in a chat, such as a dialogue or a checkout. It is stored encrypted, and pruned when stale. */
export async function readState<State>(reader: Reader, key: string): Promise<State | undefined> {
  const row = await reader.sql
    .selectFrom("chatStates")
    .select("sealedState")
    .where("key", "=", key)
    .executeTakeFirst();
  return row && openJson<State>(reader.vault, row.sealedState);
}

export async function saveState(shop: Shop, key: string, state: unknown): Promise<void> {
  const row = { sealedState: sealJson(shop.vault, state), updatedAt: shop.clock.now() };
  await shop.db.write(({ sql }) =>
    sql
      .insertInto("chatStates")
      .values({ key, ...row })
      .onConflict((conflict) => conflict.column("key").doUpdateSet(row))
      .execute(),
  );
}

export async function dropState(shop: Shop, key: string): Promise<void> {
  await shop.db.write(({ sql }) => sql.deleteFrom("chatStates").where("key", "=", key).execute());
}
