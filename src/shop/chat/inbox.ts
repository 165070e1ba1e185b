import { type Reader, type Shop, transact } from "../shop.js";
import { openJson, sealJson } from "../vault.js";
import { enqueue } from "../work/jobs.js";

/** Of one chat. Above a forwarded album or a long paste, which arrive as up to 100 messages at once. */
export const MAX_BACKLOG = 120;

export interface Arrival {
  updateId: number;
  chatId: number;
  update: unknown;
  /** Names a message's button. A second tap on it, while the first still waits, is a slip of the finger. */
  tap?: string;
  /** Money is kept however long the chat's backlog is. */
  isPayment: boolean;
}

export type Admission = "saved" | "repeat" | "double_tap" | "flood";

/** Once this resolves, the update will be handled even if the process dies. */
export function saveUpdate(shop: Shop, arrival: Arrival): Promise<Admission> {
  const { updateId, chatId, tap = null } = arrival;
  return transact(shop, async (tx) => {
    const waiting = await waitingIn(tx, chatId).select(["updateId", "tap"]).limit(MAX_BACKLOG).execute();
    if (waiting.some((row) => row.updateId === updateId)) return "repeat";
    if (waiting.length >= MAX_BACKLOG && !arrival.isPayment) return "flood";
    const isDoubleTap = tap !== null && waiting.some((row) => row.tap === tap);
    const sealedUpdate = isDoubleTap ? null : sealJson(tx.vault, arrival.update);
    const saved = await tx.sql
      .insertInto("chatUpdates")
      .values({ updateId, chatId, tap, sealedUpdate, createdAt: tx.now })
      .onConflict((conflict) => conflict.column("updateId").doNothing())
      .returning("seq")
      .executeTakeFirst();
    if (!saved) return "repeat";
    if (isDoubleTap) return "double_tap";
    await enqueue(tx, "telegram.update", { updateId }, { lane: { name: String(chatId), limit: 1 } });
    return "saved";
  });
}

const waitingIn = (reader: Reader, chatId: number) =>
  reader.sql.selectFrom("chatUpdates").where("chatId", "=", chatId).where("sealedUpdate", "is not", null);

export interface WaitingUpdate<Update> {
  updateId: number;
  update: Update;
  failures: number;
}

/**
 * What to handle next on the way to this update: an older one of the same chat whose retry is not yet due,
 * or else itself. Undefined once it is handled.
 */
export async function nextInLine<Update>(
  reader: Reader,
  updateId: number,
): Promise<WaitingUpdate<Update> | undefined> {
  const row = await reader.sql
    .selectFrom("chatUpdates as own")
    .innerJoin("chatUpdates as next", "next.chatId", "own.chatId")
    .select(["next.updateId", "next.sealedUpdate", "next.failures"])
    .where("own.updateId", "=", updateId)
    .where("own.sealedUpdate", "is not", null)
    .where("next.sealedUpdate", "is not", null)
    .orderBy("next.seq")
    .limit(1)
    .executeTakeFirst();
  if (!row?.sealedUpdate) return undefined;
  return { updateId: row.updateId, update: openJson(reader.vault, row.sealedUpdate), failures: row.failures };
}

export async function finishUpdate(shop: Shop, updateId: number): Promise<void> {
  await shop.db.write(({ sql }) =>
    sql
      .updateTable("chatUpdates")
      .set({ sealedUpdate: null, tap: null })
      .where("updateId", "=", updateId)
      .execute(),
  );
}

export async function countFailure(
  shop: Shop,
  { updateId, failures }: WaitingUpdate<unknown>,
): Promise<void> {
  await shop.db.write(({ sql }) =>
    sql
      .updateTable("chatUpdates")
      .set({ failures: failures + 1 })
      .where("updateId", "=", updateId)
      .execute(),
  );
}
