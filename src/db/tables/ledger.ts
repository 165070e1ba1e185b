import type { Generated } from "kysely";
import type { Book, EntryType } from "../../shop/ledger/entry-types.js";
import type { Micros } from "../../shop/money.js";

/** A movement is a pair of entries with one `seq`: the wallet's, and its opposite in one of the shop's books. */
export interface LedgerTables {
  walletEntries: {
    seq: Generated<number>;
    id: string;
    accountId: string;
    type: EntryType;
    cause: string;
    amount: Micros;
    balanceBefore: Micros;
    balanceAfter: Micros;
    /** The order, transfer or caller's own id that the entry is about. */
    reference: string | null;
    description: string;
    createdAt: number;
  };
  houseEntries: { seq: number; book: Book; amount: Micros };
}
