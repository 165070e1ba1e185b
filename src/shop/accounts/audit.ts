import { mapPage, type Page, type PageRequest, readPage } from "../page.js";
import type { Reader, Tx } from "../shop.js";
import { getAccount } from "./account.js";
import { type Actor, accountIdOf } from "./actor.js";

/** Never a key, a secret or goods. */
export type AuditDetails = Record<string, string | number | boolean | string[] | null | undefined>;

export interface AuditRecord {
  seq: number;
  actorId: string | null;
  actorName: string;
  via: string;
  action: string;
  subject: string;
  details: AuditDetails;
  createdAt: number;
}

/** Recorded in the commit of the action itself, so there is no action without its record. */
export async function audit(
  tx: Tx,
  actor: Actor,
  action: string,
  subject: string,
  details: AuditDetails = {},
): Promise<void> {
  const actorId = accountIdOf(actor);
  await tx.sql
    .insertInto("auditLog")
    .values({
      actorId,
      actorName: actorId ? (await getAccount(tx, actorId)).name : actor.via,
      via: actor.via,
      action,
      subject,
      detailsJson: JSON.stringify(
        actor.via === "admin_key" ? { ...details, admin_key: actor.fingerprint } : details,
      ),
      createdAt: tx.now,
    })
    .execute();
}

/** Newest first. */
export async function listAudit(
  reader: Reader,
  filter: { subject?: string },
  page: PageRequest,
): Promise<Page<AuditRecord>> {
  let query = reader.sql.selectFrom("auditLog").selectAll();
  if (filter.subject) query = query.where("subject", "=", filter.subject);
  return mapPage(await readPage(query, "seq", "desc", page), ({ detailsJson, ...row }) => ({
    ...row,
    details: JSON.parse(detailsJson),
  }));
}
