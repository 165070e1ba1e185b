import type { Generated } from "kysely";
import type { Audience } from "../../shop/broadcasts/audience.js";

export interface MessageTables {
  supportMessages: {
    id: string;
    /** The customer whose thread it is. */
    accountId: string;
    authorId: string;
    isFromStaff: boolean;
    idempotencyKey: string;
    sealedContent: Buffer;
    createdAt: number;
  };
  /** A row for each customer who wrote last, until staff answer or close the thread. */
  waitingThreads: { accountId: string; sinceMessageId: string };
  broadcasts: {
    id: string;
    authorId: string;
    idempotencyKey: string;
    text: string;
    telegramPhotoId: string | null;
    audience: Audience;
    status: "sending" | "finished" | "cancelled";
    total: number;
    sent: Generated<number>;
    blocked: Generated<number>;
    failed: Generated<number>;
    /** Everyone up to this id was tried. */
    lastAccountId: Generated<string>;
    /** Those among them who must be tried again, after a pause. */
    deferredIdsJson: Generated<string>;
    createdAt: number;
  };
}
