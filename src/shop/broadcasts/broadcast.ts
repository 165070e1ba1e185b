import type { Selectable } from "kysely";
import type { Tables } from "../../db/tables/index.js";
import { type Actor, asStaff } from "../accounts/actor.js";
import { audit } from "../accounts/audit.js";
import { type Page, type PageRequest, readPage } from "../page.js";
import { notFound, Refusal } from "../refusal.js";
import type { Reader, Shop } from "../shop.js";
import { enqueue } from "../work/jobs.js";
import { countAudience } from "./audience.js";

export type Broadcast = Selectable<Tables["broadcasts"]>;

export async function getBroadcast(reader: Reader, id: string): Promise<Broadcast> {
  const broadcast = await reader.sql
    .selectFrom("broadcasts")
    .selectAll()
    .where("id", "=", id)
    .executeTakeFirst();
  if (!broadcast) throw notFound("broadcast");
  return broadcast;
}

/** Newest first. */
export const listBroadcasts = (reader: Reader, page: PageRequest): Promise<Page<Broadcast>> =>
  readPage(reader.sql.selectFrom("broadcasts").selectAll(), "id", "desc", page);

/** A repeat with the same key starts nothing. One goes out at a time, because Telegram's flood limit is the bot's. */
export function startBroadcast(
  shop: Shop,
  actor: Extract<Actor, { accountId: string }>,
  draft: Pick<Broadcast, "text" | "telegramPhotoId" | "audience" | "idempotencyKey">,
): Promise<void> {
  return asStaff(shop, actor, "broadcast", async (tx) => {
    await tx.lock("broadcasts");
    const others = tx.sql.selectFrom("broadcasts").select("id");
    if (await others.where("idempotencyKey", "=", draft.idempotencyKey).executeTakeFirst()) return;
    if (await others.where("status", "=", "sending").executeTakeFirst()) {
      throw new Refusal("already_processing", "Another broadcast is going out. Wait for it, or stop it.", {
        reason: "broadcast_running",
      });
    }
    const id = tx.newId("brd");
    const total = await countAudience(tx, draft.audience);
    await tx.sql
      .insertInto("broadcasts")
      .values({ ...draft, id, total, authorId: actor.accountId, status: "sending", createdAt: tx.now })
      .execute();
    await enqueue(tx, "broadcast", { broadcastId: id }, { key: id });
    await audit(tx, actor, "broadcast.start", id, { audience: draft.audience, total });
  });
}

export function cancelBroadcast(shop: Shop, actor: Actor, id: string): Promise<void> {
  return asStaff(shop, actor, "broadcast", async (tx) => {
    const stopped = await tx.sql
      .updateTable("broadcasts")
      .set({ status: "cancelled" })
      .where("id", "=", id)
      .where("status", "=", "sending")
      .returning("sent")
      .executeTakeFirst();
    if (stopped) await audit(tx, actor, "broadcast.cancel", id, stopped);
  });
}
