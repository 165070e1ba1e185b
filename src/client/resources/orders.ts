import type { Listing } from "../listing.js";
import type { CallOptions, PurchaseOptions } from "../options.js";
import { path } from "../send.js";
import type {
  Batch,
  BatchRequest,
  Esim,
  EsimTopupRequest,
  Order,
  OrderQuery,
  OrderRequest,
  Quote,
  WaitQuery,
  WarrantyClaim,
  WarrantyClaimRequest,
} from "../types/orders.js";
import type { PageQuery } from "../types/values.js";
import { Resource } from "./resource.js";

export class Orders extends Resource {
  /** Holds nothing: pass the total as `max_total` to be sure of it. */
  quote(body: OrderRequest, options?: CallOptions): Promise<Quote> {
    return this.repeatable("POST", "/orders/quote", body, options);
  }

  /** Goods from stock come in the reply. For others, set `wait`, or follow the events. */
  create(body: OrderRequest, options?: PurchaseOptions): Promise<Order> {
    return this.purchase("/orders", body, options);
  }

  /** Newest first. */
  list(query?: OrderQuery, options?: CallOptions): Listing<Order> {
    return this.listing("/orders", query, options);
  }

  get(id: string, query?: WaitQuery, options?: CallOptions): Promise<Order> {
    return this.read(path`/orders/${id}`, query, options);
  }

  /** Only before it is dispatched. */
  cancel(id: string, options?: CallOptions): Promise<Order> {
    return this.repeatable("POST", path`/orders/${id}/cancel`, undefined, options);
  }
}

export class BatchOrders extends Resource {
  create(body: BatchRequest, options?: PurchaseOptions): Promise<Batch> {
    return this.purchase("/batch-orders", body, options);
  }

  get(id: string, options?: CallOptions): Promise<Batch> {
    return this.read(path`/batch-orders/${id}`, undefined, options);
  }
}

export class WarrantyClaims extends Resource {
  create(orderId: string, body: WarrantyClaimRequest, options?: CallOptions): Promise<WarrantyClaim> {
    return this.once(path`/orders/${orderId}/warranty-claims`, body, options);
  }

  list(orderId: string, query?: PageQuery, options?: CallOptions): Listing<WarrantyClaim> {
    return this.listing(path`/orders/${orderId}/warranty-claims`, query, options);
  }
}

export class Esims extends Resource {
  get(iccid: string, options?: CallOptions): Promise<Esim> {
    return this.read(path`/esims/${iccid}`, undefined, options);
  }

  topUp(iccid: string, body: EsimTopupRequest = {}, options?: PurchaseOptions): Promise<Order> {
    return this.purchase(path`/esims/${iccid}/topup`, body, options);
  }
}
