import type { Selectable } from "kysely";
import type { Tables } from "../../db/tables/index.js";
import { type Actor, asStaff } from "../accounts/actor.js";
import { audit } from "../accounts/audit.js";
import { type Page, type PageRequest, readPage } from "../page.js";
import { notFound, Refusal } from "../refusal.js";
import type { Reader, Shop, Tx } from "../shop.js";
import { enqueue } from "../work/jobs.js";
import { type Audience, countAudience } from "./audience.js";

export type Broadcast = Selectable<Tables["broadcasts"]>;
type Person = Extract<Actor, { accountId: string }>;

export async function getBroadcast(reader: Reader, id: string): Promise<Broadcast> {
  const broadcast = await reader.sql
    .selectFrom("broadcasts")
    .selectAll()
    .where("id", "=", id)
    .executeTakeFirst();
  if (!broadcast) throw notFound("broadcast");
  return broadcast;
}

/** Those that were started, newest first. */
export function listBroadcasts(reader: Reader, page: PageRequest): Promise<Page<Broadcast>> {
  const query = reader.sql.selectFrom("broadcasts").selectAll().where("startedAt", "is not", null);
  return readPage(query, "id", "desc", page);
}

/** Nothing is sent until the draft is started. */
export function draftBroadcast(
  shop: Shop,
  actor: Person,
  content: Pick<Broadcast, "html" | "telegramPhotoId">,
): Promise<Broadcast> {
  return asStaff(shop, actor, "broadcast", (tx) =>
    tx.sql
      .insertInto("broadcasts")
      .values({
        ...content,
        id: tx.newId("brd"),
        authorId: actor.accountId,
        audience: "everyone",
        status: "draft",
        createdAt: tx.now,
      })
      .returningAll()
      .executeTakeFirstOrThrow(),
  );
}

function change(
  shop: Shop,
  actor: Actor,
  id: string,
  work: (tx: Tx, broadcast: Broadcast) => Promise<Partial<Broadcast> | undefined>,
): Promise<Broadcast> {
  return asStaff(shop, actor, "broadcast", async (tx) => {
    await tx.lock("broadcasts");
    const changes = await work(tx, await getBroadcast(tx, id));
    if (changes) await tx.sql.updateTable("broadcasts").set(changes).where("id", "=", id).execute();
    return getBroadcast(tx, id);
  });
}

/** Starting it again changes nothing. One goes out at a time, because Telegram's flood limit is the bot's. */
export function startBroadcast(
  shop: Shop,
  actor: Person,
  id: string,
  { audience, progressMessageId }: { audience: Audience; progressMessageId: number | null },
): Promise<Broadcast> {
  return change(shop, actor, id, async (tx, { status }) => {
    if (status !== "draft") return undefined;
    if (
      await tx.sql.selectFrom("broadcasts").select("id").where("status", "=", "sending").executeTakeFirst()
    ) {
      throw new Refusal("already_processing", "Another broadcast is going out. Wait for it, or stop it.", {
        reason: "broadcast_running",
      });
    }
    const total = await countAudience(tx, audience);
    await enqueue(tx, "broadcast", { broadcastId: id }, { key: id });
    await audit(tx, actor, "broadcast.start", id, { audience, total });
    return {
      status: "sending",
      authorId: actor.accountId,
      audience,
      total,
      progressMessageId,
      startedAt: tx.now,
    };
  });
}

export function cancelBroadcast(shop: Shop, actor: Actor, id: string): Promise<Broadcast> {
  return change(shop, actor, id, async (tx, { status, sent }) => {
    if (status !== "sending") return undefined;
    await audit(tx, actor, "broadcast.cancel", id, { sent });
    return { status: "cancelled" };
  });
}
