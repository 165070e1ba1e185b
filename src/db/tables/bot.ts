import type { Generated } from "kysely";

export interface BotTables {
  chatUpdates: {
    seq: Generated<number>;
    updateId: number;
    chatId: number;
    /** Names the message and the button, if the update is a tap. */
    tap: string | null;
    /** Null once it is handled. The row stays, so that a repeat is known. */
    sealedUpdate: Buffer | null;
    failures: Generated<number>;
    createdAt: number;
  };
  chatStates: { key: string; sealedState: Buffer; updatedAt: number };
  chatCards: { subject: string; chatId: number; messageId: number; isMedia: boolean; createdAt: number };
  chatFiles: { key: string; telegramFileId: string };
}
