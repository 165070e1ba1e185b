import { randomBytes } from "node:crypto";
import { prepared } from "../../db/prepared.js";
import type { Actor } from "../accounts/actor.js";
import { audit } from "../accounts/audit.js";
import { DAY_MS } from "../clock.js";
import { type Reader, type Shop, type Tx, transact } from "../shop.js";

/** After a rotation both secrets sign for this long, so a receiver can switch without losing an event. */
const OVERLAP_MS = DAY_MS;

const newSecret = (): string => `whsec_${randomBytes(32).toString("base64")}`;

const selectSecrets = prepared((sql, { accountId }: { accountId: string }) =>
  sql.selectFrom("webhookSecrets").selectAll().where("accountId", "=", accountId),
);

export async function ensureWebhookSecret(tx: Tx, accountId: string): Promise<void> {
  await tx.sql
    .insertInto("webhookSecrets")
    .values({ accountId, sealedSecret: tx.vault.seal(newSecret()) })
    .onConflict((conflict) => conflict.doNothing())
    .execute();
}

/** The secrets that sign now, the current one first. None until the account has a key or a webhook. */
export async function webhookSecrets(reader: Reader, accountId: string, now: number): Promise<string[]> {
  const [row] = await selectSecrets(reader.sql, { accountId });
  if (!row) return [];
  const previous = now < (row.rotatedAt ?? 0) + OVERLAP_MS ? row.sealedPreviousSecret : null;
  return [row.sealedSecret, ...(previous ? [previous] : [])].map((sealed) =>
    reader.vault.open(sealed).toString(),
  );
}

export function rotateWebhookSecret(shop: Shop, actor: Actor, accountId: string): Promise<string> {
  return transact(shop, async (tx) => {
    const secret = newSecret();
    await ensureWebhookSecret(tx, accountId);
    await tx.sql
      .updateTable("webhookSecrets")
      .set((eb) => ({
        sealedPreviousSecret: eb.ref("sealedSecret"),
        sealedSecret: tx.vault.seal(secret),
        rotatedAt: tx.now,
      }))
      .where("accountId", "=", accountId)
      .execute();
    await audit(tx, actor, "webhook.rotate_secret", accountId);
    return secret;
  });
}
