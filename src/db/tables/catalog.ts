import type { Generated } from "kysely";
import type { Fulfilment, Kind } from "../../shop/catalog/product-draft.js";
import type { Micros } from "../../shop/money.js";
import type { SupplierType } from "../../shop/suppliers/adapter.js";

/** Hidden things are off sale; archived ones also leave the staff's lists. */
export type Visibility = "visible" | "hidden" | "archived";

export interface CatalogTables {
  files: { id: string; name: string; sizeBytes: number; digest: Buffer; createdAt: number };
  fileChunks: { fileId: string; position: number; sealedBytes: Buffer };
  suppliers: {
    id: string;
    name: string;
    type: SupplierType;
    sealedConnection: Buffer;
    concurrency: number;
    timeoutMs: number;
    /** Null until the first sync. */
    markupBps: number | null;
    /** 0 syncs only by hand. */
    syncMinutes: number;
    syncedAt: number | null;
    /** How many products came without a cost in the last sync. Staff are told when it grows. */
    missingCosts: Generated<number>;
    balance: Micros | null;
    lowBalance: Micros | null;
    failures: Generated<number>;
    pausedUntil: number | null;
    lastError: string | null;
    createdAt: number;
  };
  /** Categories, and the groups inside them. */
  sections: {
    id: string;
    level: "category" | "group";
    categoryId: string | null;
    name: string;
    nameKey: string;
    searchText: string;
    description: Generated<string>;
    translationsJson: Generated<string>;
    photoId: string | null;
    position: number;
    visibility: Generated<Visibility>;
  };
  products: {
    id: string;
    sku: string;
    skuKey: string;
    categoryId: string | null;
    groupId: string | null;
    name: string;
    description: string;
    afterNote: string;
    translationsJson: string;
    searchText: string;
    kind: Kind;
    fulfilment: Fulfilment;
    price: Micros;
    cost: Micros | null;
    minQuantity: number;
    maxQuantity: number;
    minAmount: Micros | null;
    maxAmount: Micros | null;
    warrantyHours: number;
    cashbackBps: number;
    quantityDiscountsJson: string;
    requiredFieldsJson: string;
    attributesJson: string;
    /** What is left of manual or supplier goods; null is unlimited. */
    countedStock: number | null;
    sealedContent: Buffer | null;
    fileId: string | null;
    photoId: string | null;
    supplierId: string | null;
    supplierSku: string | null;
    backupSupplierId: string | null;
    backupSupplierSku: string | null;
    position: number;
    visibility: Visibility;
    /** On sale: visible, and so are its group and category. */
    isListed: boolean;
    createdAt: number;
    updatedAt: number;
  };
  stockItems: {
    seq: Generated<number>;
    productId: string;
    digest: Buffer;
    sealedItem: Buffer;
    isAvailable: boolean;
    createdAt: number;
  };
  /** A product's available items are the sum of its slots; several, so that its buyers do not queue on one row. */
  stockCounts: { productId: string; slot: number; count: number; updatedAt: number };
  restockRequests: { productId: string; accountId: string };
  accountPrices: { accountId: string; productId: string; price: Micros };
  promoCodes: {
    code: string;
    percentBps: number | null;
    amount: Micros | null;
    uses: Generated<number>;
    maxUses: number | null;
    maxUsesPerAccount: number | null;
    minTotal: Micros | null;
    productIdsJson: string;
    startsAt: number | null;
    endsAt: number | null;
    isActive: boolean;
    createdAt: number;
  };
}
