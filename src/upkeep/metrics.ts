import type { Histogram, Registry } from "prom-client";
import { SECOND_MS } from "../shop/clock.js";
import type { Shop } from "../shop/shop.js";

const DURATION_BUCKETS_SECONDS = [0.002, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10];

export interface Metrics {
  /** `route` is a pattern such as `GET /orders/:id`, never a path: each one becomes a series. */
  observeRequest(route: string, status: number, durationMs: number): void;
  /** In Prometheus's text format. */
  render(): Promise<{ contentType: string; body: string }>;
}

/** A shop that nobody scrapes never loads prom-client. Requests count from the start, durations from the first scrape. */
export function createMetrics(shop: Shop): Metrics {
  const requests = new Map<string, Map<number, number>>();
  let durations: Histogram<"route"> | undefined;
  let loading: Promise<Registry> | undefined;

  async function load(): Promise<Registry> {
    const { Counter, collectDefaultMetrics, Histogram, Registry } = await import("prom-client");
    const registry = new Registry();
    collectDefaultMetrics({ register: registry });
    (await import("./shop-gauges.js")).registerShopGauges(shop, registry);
    new Counter({
      name: "stallkeeper_requests_total",
      help: "API requests that this process answered",
      labelNames: ["route", "status"],
      registers: [registry],
      collect() {
        this.reset();
        for (const [route, counts] of requests)
          for (const [status, count] of counts) this.inc({ route, status }, count);
      },
    });
    durations = new Histogram({
      name: "stallkeeper_request_duration_seconds",
      help: "How long API requests took in this process",
      labelNames: ["route"],
      buckets: DURATION_BUCKETS_SECONDS,
      registers: [registry],
    });
    return registry;
  }

  return {
    observeRequest(route, status, durationMs) {
      const counts = requests.get(route) ?? new Map<number, number>();
      requests.set(route, counts.set(status, (counts.get(status) ?? 0) + 1));
      durations?.observe({ route }, durationMs / SECOND_MS);
    },
    async render() {
      loading ??= load();
      const registry = await loading;
      return { contentType: registry.contentType, body: await registry.metrics() };
    },
  };
}
