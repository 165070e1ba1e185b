import type { Reader, Shop } from "../shop.js";

/** Telegram's id for a file that the bot has sent before, so that it is uploaded only once. */
export async function findUpload(reader: Reader, key: string): Promise<string | undefined> {
  const row = await reader.sql.selectFrom("chatFiles").selectAll().where("key", "=", key).executeTakeFirst();
  return row?.telegramFileId;
}

export async function saveUpload(shop: Shop, key: string, telegramFileId: string): Promise<void> {
  await shop.db.write(({ sql }) =>
    sql
      .insertInto("chatFiles")
      .values({ key, telegramFileId })
      .onConflict((conflict) => conflict.column("key").doUpdateSet({ telegramFileId }))
      .execute(),
  );
}
