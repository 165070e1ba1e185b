import type { Listing } from "../listing.js";
import type { CallOptions } from "../options.js";
import { path } from "../send.js";
import type {
  Category,
  Pricelist,
  Product,
  ProductGroup,
  ProductGroupQuery,
  ProductQuery,
  Recipient,
  VariantsQuery,
} from "../types/catalog.js";
import type { BuyerFields } from "../types/orders.js";
import type { LocaleQuery, PageQuery } from "../types/values.js";
import { Resource } from "./resource.js";

export class Categories extends Resource {
  list(query?: PageQuery & LocaleQuery, options?: CallOptions): Listing<Category> {
    return this.listing("/categories", query, options);
  }
}

export class ProductGroups extends Resource {
  list(query?: ProductGroupQuery, options?: CallOptions): Listing<ProductGroup> {
    return this.listing("/product-groups", query, options);
  }

  get(id: string, query?: VariantsQuery, options?: CallOptions): Promise<ProductGroup> {
    return this.read(path`/product-groups/${id}`, query, options);
  }
}

export class Products extends Resource {
  list(query?: ProductQuery, options?: CallOptions): Listing<Product> {
    return this.listing("/products", query, options);
  }

  get(idOrSku: string, query?: LocaleQuery, options?: CallOptions): Promise<Product> {
    return this.read(path`/products/${idOrSku}`, query, options);
  }

  /** Every price and stock count, in one reply. */
  pricelist(query?: LocaleQuery, options?: CallOptions): Promise<Pricelist> {
    return this.read("/pricelist", query, options);
  }

  /** Looks up a player's name before paying. */
  verifyRecipient(idOrSku: string, body: { fields: BuyerFields }, options?: CallOptions): Promise<Recipient> {
    return this.repeatable("POST", path`/products/${idOrSku}/verify-recipient`, body, options);
  }

  /** Asks for one `product.restocked` event. */
  setRestockAlert(idOrSku: string, options?: CallOptions): Promise<{ subscribed: boolean }> {
    return this.repeatable("POST", path`/products/${idOrSku}/restock-alert`, undefined, options);
  }

  removeRestockAlert(idOrSku: string, options?: CallOptions): Promise<{ subscribed: boolean }> {
    return this.repeatable("DELETE", path`/products/${idOrSku}/restock-alert`, undefined, options);
  }
}
