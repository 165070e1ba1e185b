import { HOUR_MS } from "../clock.js";
import { Refusal } from "../refusal.js";
import type { Shop } from "../shop.js";
import { transact } from "../shop.js";
import { openJson, sealJson } from "../vault.js";

const UPLOAD_LIFETIME_MS = HOUR_MS;
const MAX_UPLOADS_PER_ACCOUNT = 5;

/** Holds a file, encrypted, until its import is confirmed. An account's oldest make room. Returns the id. */
export function keepUpload(shop: Shop, accountId: string, bytes: Buffer, preview: object): Promise<string> {
  const sealed = { sealedBytes: shop.vault.seal(bytes), sealedPreview: sealJson(shop.vault, preview) };
  return transact(shop, async (tx) => {
    const id = tx.newId("upl");
    await tx.sql
      .insertInto("uploads")
      .values({ id, accountId, ...sealed, expiresAt: tx.now + UPLOAD_LIFETIME_MS })
      .execute();
    const newest = tx.sql
      .selectFrom("uploads")
      .select("id")
      .where("accountId", "=", accountId)
      .orderBy("id", "desc")
      .limit(MAX_UPLOADS_PER_ACCOUNT);
    await tx.sql
      .deleteFrom("uploads")
      .where("accountId", "=", accountId)
      .where("id", "not in", newest)
      .execute();
    return id;
  });
}

async function readSealed(
  shop: Shop,
  accountId: string,
  id: string,
  column: "sealedPreview" | "sealedBytes",
): Promise<Buffer> {
  const row = await shop.sql
    .selectFrom("uploads")
    .select(column)
    .where("id", "=", id)
    .where("accountId", "=", accountId)
    .where("expiresAt", ">", shop.clock.now())
    .executeTakeFirst();
  if (!row)
    throw new Refusal(
      "not_found",
      "This upload was imported, discarded or kept too long. Upload the file again.",
    );
  return row[column];
}

export const readUploadPreview = async <Preview>(
  shop: Shop,
  accountId: string,
  id: string,
): Promise<Preview> => openJson(shop.vault, await readSealed(shop, accountId, id, "sealedPreview"));

export const readUploadBytes = async (shop: Shop, accountId: string, id: string): Promise<Buffer> =>
  shop.vault.open(await readSealed(shop, accountId, id, "sealedBytes"));

export async function dropUpload(shop: Shop, accountId: string, id: string): Promise<void> {
  await transact(shop, (tx) =>
    tx.sql.deleteFrom("uploads").where("id", "=", id).where("accountId", "=", accountId).execute(),
  );
}
