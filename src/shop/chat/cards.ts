import type { Reader, Shop } from "../shop.js";

/** A message that shows something which may change later, such as a top-up that waits for its payment. */
export interface Card {
  chatId: number;
  messageId: number;
  isMedia: boolean;
}

/** A chat has one card for a subject: the newest. */
export async function saveCard(shop: Shop, subject: string, { chatId, ...card }: Card): Promise<void> {
  const row = { ...card, createdAt: shop.clock.now() };
  await shop.db.write(({ sql }) =>
    sql
      .insertInto("chatCards")
      .values({ subject, chatId, ...row })
      .onConflict((conflict) => conflict.columns(["subject", "chatId"]).doUpdateSet(row))
      .execute(),
  );
}

export function findCard(reader: Reader, subject: string, chatId: number): Promise<Card | undefined> {
  return reader.sql
    .selectFrom("chatCards")
    .select(["chatId", "messageId", "isMedia"])
    .where("subject", "=", subject)
    .where("chatId", "=", chatId)
    .executeTakeFirst();
}
