import type { Generated } from "kysely";
import type { Role } from "../../shop/accounts/roles.js";
import type { Locale } from "../../shop/catalog/product-draft.js";
import type { Micros } from "../../shop/money.js";

export interface AccountTables {
  settings: { name: string; value: string };
  tiers: { name: string; discountBps: number };
  accounts: {
    id: string;
    name: string;
    telegramId: number | null;
    username: string | null;
    searchText: string;
    locale: Locale | null;
    role: Role | null;
    /** An owner because `ADMIN_IDS` says so; the role goes when the id does. */
    isConfiguredOwner: Generated<boolean>;
    isBanned: Generated<boolean>;
    /** Has blocked the bot, or left Telegram. */
    isUnreachable: Generated<boolean>;
    /** Set on the play-money twin that an account's test keys act as. */
    sandboxOf: string | null;
    referrerId: string | null;
    tier: string | null;
    balance: Generated<Micros>;
    creditLimit: Generated<Micros>;
    totalSpent: Generated<Micros>;
    totalTopup: Generated<Micros>;
    totalRefunded: Generated<Micros>;
    /** `balance.low` is sent when the balance falls below this. */
    lowBalance: Micros | null;
    webhookUrl: string | null;
    isWebhookDisabled: Generated<boolean>;
    createdAt: number;
  };
  accountDetails: { accountId: string; sealedDetails: Buffer };
  apiKeys: {
    fingerprint: string;
    hash: string;
    ownerId: string;
    /** Whom the key acts as: its owner or, for a test key, the owner's sandbox. */
    accountId: string;
    name: string;
    hint: string;
    isAdmin: boolean;
    isReadOnly: boolean;
    sealedSecret: Buffer | null;
    sealedEncryptionKey: Buffer | null;
    /** Calls a minute. Null follows the shop's setting; 0 is unlimited. */
    readLimit: number | null;
    writeLimit: number | null;
    allowedIpsJson: string;
    allowedDomainsJson: string;
    expiresAt: number | null;
    disabledBy: "holder" | "staff" | null;
    revokedAt: number | null;
    lastUsedAt: number | null;
    createdAt: number;
  };
  auditLog: {
    seq: Generated<number>;
    actorId: string | null;
    actorName: string;
    via: string;
    action: string;
    subject: string;
    detailsJson: string;
    createdAt: number;
  };
}
