import { type StreamOptions, streamEvents } from "../event-stream.js";
import type { Listing } from "../listing.js";
import type { CallOptions } from "../options.js";
import { path } from "../send.js";
import type { DeliveryQuery, EventFilter, EventQuery, ShopEvent, WebhookDelivery } from "../types/events.js";
import { Resource } from "./resource.js";

export class Events extends Resource {
  /** Oldest first, unless `order` is `desc`. */
  list(query?: EventQuery, options?: CallOptions): Listing<ShopEvent> {
    return this.listing("/events", query, options);
  }

  /** Events as they happen: from `after`, or else from the first read. A sealed key must poll `list` instead. */
  stream(filter?: EventFilter, options?: StreamOptions): AsyncGenerator<ShopEvent> {
    return streamEvents(this.connection, filter, options);
  }
}

export class WebhookEndpoint extends Resource {
  set(body: { url: string }, options?: CallOptions): Promise<{ url: string; secret: string }> {
    return this.repeatable("POST", "/developer/webhook", body, options);
  }

  remove(options?: CallOptions): Promise<{ url: null }> {
    return this.repeatable("DELETE", "/developer/webhook", undefined, options);
  }

  /** The old secret also signs for 24 hours more. */
  rotateSecret(options?: CallOptions): Promise<{ secret: string }> {
    return this.once("/developer/webhook/rotate-secret", undefined, options);
  }

  test(options?: CallOptions): Promise<WebhookDelivery> {
    return this.once("/developer/webhook/test", undefined, options);
  }

  deliveries(query?: DeliveryQuery, options?: CallOptions): Listing<WebhookDelivery> {
    return this.listing("/developer/webhook/deliveries", query, options);
  }

  retry(deliveryId: string, options?: CallOptions): Promise<WebhookDelivery> {
    return this.once(path`/developer/webhook/deliveries/${deliveryId}/retry`, undefined, options);
  }
}
