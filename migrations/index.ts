import type { Migration } from "kysely";
import { accounts } from "./0001-accounts.js";
import { ledger } from "./0002-ledger.js";
import { catalog } from "./0003-catalog.js";
import { topups } from "./0004-topups.js";
import { orders } from "./0005-orders.js";
import { outbox } from "./0006-outbox.js";
import { api } from "./0007-api.js";
import { bot } from "./0008-bot.js";
import { web } from "./0009-web.js";
import { messages } from "./0010-messages.js";
import type { Engine } from "./ddl.js";

/** A released migration is never edited: add a new one at the end. */
export function migrationsFor(engine: Engine): Record<string, Migration> {
  return {
    "0001-accounts": accounts(engine),
    "0002-ledger": ledger(engine),
    "0003-catalog": catalog(engine),
    "0004-topups": topups(engine),
    "0005-orders": orders(engine),
    "0006-outbox": outbox(engine),
    "0007-api": api(engine),
    "0008-bot": bot(engine),
    "0009-web": web(engine),
    "0010-messages": messages(engine),
  };
}
