import type { Selectable } from "kysely";
import type { Tables } from "../../db/tables/index.js";
import { lockAccount } from "../accounts/account.js";
import { type Actor, asStaff } from "../accounts/actor.js";
import { audit } from "../accounts/audit.js";
import { requireRate, requireText } from "../checks.js";
import { MINUTE_MS } from "../clock.js";
import { mapPage, type Page, type PageRequest, readPage } from "../page.js";
import { notFound } from "../refusal.js";
import { type Reader, type Shop, type Tx, transact } from "../shop.js";
import { openJson, sealJson } from "../vault.js";
import { notify, notifyStaff } from "../work/notices.js";

/** As long as a Telegram message can be. */
const MAX_TEXT_LENGTH = 4096;
/** Each message rings every staff member's phone. Two full albums of screenshots still fit. */
const CUSTOMER_RATE = { limit: 20, windowMs: 10 * MINUTE_MS };

type Row = Selectable<Tables["supportMessages"]>;

/** Stored encrypted, because people paste keys and receipts. */
export interface SupportContent {
  text: string;
  /** Telegram keeps the file; the shop keeps only its id there. */
  attachment?: { kind: "photo" | "document"; telegramFileId: string };
}

export type SupportMessage = Omit<Row, "sealedContent"> & SupportContent;

/** A repeat with the same key adds nothing. */
type Draft = SupportContent & { idempotencyKey: string };

const toMessage = (reader: Reader, { sealedContent, ...row }: Row): SupportMessage => ({
  ...row,
  ...openJson<SupportContent>(reader.vault, sealedContent),
});

/** Returns the new message's id, or undefined for a repeat. */
async function append(
  tx: Tx,
  parties: Pick<Row, "accountId" | "authorId" | "isFromStaff">,
  { text, attachment, idempotencyKey }: Draft,
): Promise<string | undefined> {
  const content = { text: attachment && !text ? "" : requireText("text", text, MAX_TEXT_LENGTH), attachment };
  const row = await tx.sql
    .insertInto("supportMessages")
    .values({
      ...parties,
      id: tx.newId("msg"),
      idempotencyKey,
      sealedContent: sealJson(tx.vault, content),
      createdAt: tx.now,
    })
    .onConflict((conflict) => conflict.doNothing())
    .returning("id")
    .executeTakeFirst();
  return row?.id;
}

export async function writeToSupport(shop: Shop, accountId: string, draft: Draft): Promise<void> {
  await requireRate(shop, `support:${accountId}`, CUSTOMER_RATE, "messages");
  await transact(shop, async (tx) => {
    await lockAccount(tx, accountId);
    const messageId = await append(tx, { accountId, authorId: accountId, isFromStaff: false }, draft);
    if (!messageId) return;
    await tx.sql
      .insertInto("waitingThreads")
      .values({ accountId, sinceMessageId: messageId })
      .onConflict((conflict) => conflict.doNothing())
      .execute();
    await notifyStaff(tx, "support", { type: "support.message", messageId });
  });
}

export function answerCustomer(
  shop: Shop,
  actor: Extract<Actor, { accountId: string }>,
  accountId: string,
  draft: Draft,
): Promise<void> {
  return asStaff(shop, actor, "support", async (tx) => {
    const customer = await lockAccount(tx, accountId);
    const messageId = await append(tx, { accountId, authorId: actor.accountId, isFromStaff: true }, draft);
    if (!messageId) return;
    await tx.sql.deleteFrom("waitingThreads").where("accountId", "=", accountId).execute();
    await audit(tx, actor, "support.reply", accountId);
    await notify(tx, customer, { type: "support.reply", messageId });
  });
}

/** Takes a thread that needs no answer off the waiting list. The customer's next message opens it again. */
export function closeThread(shop: Shop, actor: Actor, accountId: string): Promise<void> {
  return asStaff(shop, actor, "support", async (tx) => {
    await lockAccount(tx, accountId);
    await tx.sql.deleteFrom("waitingThreads").where("accountId", "=", accountId).execute();
    await audit(tx, actor, "support.close", accountId);
  });
}

export async function getSupportMessage(reader: Reader, id: string): Promise<SupportMessage> {
  const row = await reader.sql
    .selectFrom("supportMessages")
    .selectAll()
    .where("id", "=", id)
    .executeTakeFirst();
  if (!row) throw notFound("message");
  return toMessage(reader, row);
}

/** Newest first. */
export async function listThread(
  reader: Reader,
  accountId: string,
  page: PageRequest,
): Promise<Page<SupportMessage>> {
  const query = reader.sql.selectFrom("supportMessages").selectAll().where("accountId", "=", accountId);
  return mapPage(await readPage(query, "id", "desc", page), (row) => toMessage(reader, row));
}
