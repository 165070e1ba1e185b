import { Gauge, type Registry } from "prom-client";
import { SECOND_MS } from "../shop/clock.js";
import { formatMoney } from "../shop/money.js";
import { countWaiting, liabilities } from "../shop/reports/standing.js";
import type { Shop } from "../shop/shop.js";
import { railHealth } from "../shop/topups/watches.js";
import { jobBacklog } from "../shop/upkeep/backlog.js";
import { readMark } from "../shop/upkeep/marks.js";

interface ShopGauge {
  help: string;
  label?: string;
  /** A value for each value of the label, or the only one. */
  read(shop: Shop): Promise<[string, number][] | number>;
}

const seconds = (timeMs: number | null | undefined): number => (timeMs ?? 0) / SECOND_MS;
const snakeCase = (name: string): string => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

const GAUGES: Record<string, ShopGauge> = {
  waiting: {
    help: "What waits for a person",
    label: "what",
    read: async (shop) =>
      Object.entries(await countWaiting(shop)).map(([what, count]) => [snakeCase(what), count]),
  },
  jobs_due: {
    help: "Jobs that are due or running",
    label: "kind",
    read: async (shop) => (await jobBacklog(shop, shop.clock.now())).map(({ kind, due }) => [kind, due]),
  },
  jobs_delay_seconds: {
    help: "How long the oldest job has been due",
    label: "kind",
    async read(shop) {
      const now = shop.clock.now();
      return (await jobBacklog(shop, now)).map(({ kind, oldestRunAt }) => [kind, seconds(now - oldestRunAt)]);
    },
  },
  rail_failures: {
    help: "Scans of a rail that failed in a row",
    label: "method",
    read: async (shop) =>
      (await railHealth(shop)).map(({ rail, watch }) => [rail.method, watch?.failures ?? 0]),
  },
  rail_scanned_timestamp_seconds: {
    help: "When a rail was last scanned; 0 is never",
    label: "method",
    read: async (shop) =>
      (await railHealth(shop)).map(({ rail, watch }) => [rail.method, seconds(watch?.scannedAt)]),
  },
  owed_usd: {
    help: "What customers hold in their wallets, and what they owe on credit",
    label: "direction",
    async read(shop) {
      const { owedToCustomers, owedByCustomers } = await liabilities(shop);
      // Prometheus has only floats. These are for graphs, and never come back.
      return [
        ["to_customers", Number(formatMoney(owedToCustomers))],
        ["by_customers", Number(formatMoney(owedByCustomers))],
      ];
    },
  },
  backup_timestamp_seconds: {
    help: "When the last scheduled backup was taken; 0 is never",
    read: async (shop) => seconds(await readMark(shop, "backup_at")),
  },
  ledger_problems: {
    help: "Problems that the last nightly ledger check found",
    read: async (shop) => (await readMark(shop, "ledger_problems")) ?? 0,
  },
};

/** Read from the database at each scrape, so every process of a shop reports the same. */
export function registerShopGauges(shop: Shop, registry: Registry): void {
  for (const [name, { help, label, read }] of Object.entries(GAUGES)) {
    new Gauge({
      name: `stallkeeper_${name}`,
      help,
      labelNames: label ? [label] : [],
      registers: [registry],
      async collect() {
        const values = await read(shop);
        this.reset();
        if (typeof values === "number") this.set(values);
        else for (const [labelValue, value] of values) this.labels(labelValue).set(value);
      },
    });
  }
}
