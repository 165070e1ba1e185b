import type { AccountTables } from "./accounts.js";
import type { ApiTables } from "./api.js";
import type { BotTables } from "./bot.js";
import type { CatalogTables } from "./catalog.js";
import type { LedgerTables } from "./ledger.js";
import type { MessageTables } from "./messages.js";
import type { OrderTables } from "./orders.js";
import type { OutboxTables } from "./outbox.js";
import type { TopupTables } from "./topups.js";
import type { WebTables } from "./web.js";

export interface Tables
  extends AccountTables,
    LedgerTables,
    CatalogTables,
    TopupTables,
    OrderTables,
    OutboxTables,
    ApiTables,
    BotTables,
    MessageTables,
    WebTables {}
