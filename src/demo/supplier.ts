import { randomInt } from "node:crypto";
import { join } from "node:path";
import type { Item } from "../shop/catalog/product-draft.js";
import { type Clock, DAY_MS, HOUR_MS } from "../shop/clock.js";
import { dollars, formatMoney } from "../shop/money.js";
import { isoTime } from "../shop/page.js";
import {
  type EsimStatus,
  type SupplierAdapter,
  type SupplierOrder,
  SupplierUnavailable,
} from "../shop/suppliers/adapter.js";
import { Journal } from "./journal.js";
import { madeUpKey } from "./made-up-key.js";

/** The address that stands for this supplier. Nothing is ever sent to it. */
export const DEMO_SUPPLIER_URL = "demo:in-process";

const ESIM_LIFETIME_MS = 30 * DAY_MS;
const MB_USED_AN_HOUR = 5;

interface Sale {
  reference: string;
  sku: string;
  items: Item[];
  timeMs: number;
}

/** An id that begins with 0 belongs to nobody, so that a failed look-up can be tried too. */
const playerName = (id = "0"): string | undefined =>
  id.startsWith("0") ? undefined : `Knight${id.slice(-4)}`;

function newEsim(): Item {
  const iccid = `8900${randomInt(1e7, 1e8)}${randomInt(1e6, 1e7)}`;
  const code = `LPA:1$smdp.example.com$${madeUpKey()}`;
  return { text: `ICCID: ${iccid}\n${code}`, fields: { iccid, activation_code: code } };
}

function itemFor({ sku, iccid, amount, fields }: SupplierOrder): Item {
  if (iccid) return { text: `Data added to ${iccid}`, fields: { iccid } };
  if (sku.startsWith("ESIM-")) return newEsim();
  if (fields.player_id)
    return { text: `Credited to ${playerName(fields.player_id)}, receipt ${madeUpKey()}` };
  return { text: madeUpKey(), fields: amount && { value: formatMoney(amount) } };
}

function statusOf(packages: Sale[], now: number): EsimStatus {
  const [first, last] = [packages[0], packages.at(-1)];
  if (!first || !last) throw new SupplierUnavailable("No such eSIM was sold here.");
  const dataTotalMb = packages.reduce((sum, { sku }) => sum + 1024 * Number(/\d+/.exec(sku)?.[0] ?? 1), 0);
  const usedMb = Math.floor((now - first.timeMs) / HOUR_MS) * MB_USED_AN_HOUR;
  const expiresAt = last.timeMs + ESIM_LIFETIME_MS;
  return {
    status: now < expiresAt ? "active" : "expired",
    dataTotalMb,
    dataLeftMb: Math.max(0, dataTotalMb - usedMb),
    expiresAt: isoTime(expiresAt),
    canRenew: true,
  };
}

/** Sells recharges, cards of any value and eSIMs, all made up. It keeps one order for each reference. */
export function demoSupplier(directory: string, clock: Clock): SupplierAdapter {
  const sales = new Journal<Sale>(join(directory, "supplier-sales.jsonl"));
  return {
    resendAfterMs: 0,
    topsUpEsims: true,
    async place(order) {
      const { reference, sku, quantity, fields } = order;
      const sent = `${quantity} × ${sku}, reference ${reference}`;
      if (fields.player_id && !playerName(fields.player_id))
        return { outcome: "refused", reason: "No such player.", exchange: { sent, received: "Refused" } };
      const earlier = sales.entries().find((sale) => sale.reference === reference);
      const items = earlier?.items ?? Array.from({ length: quantity }, () => itemFor(order));
      if (!earlier) sales.append({ reference, sku, items, timeMs: clock.now() });
      return { outcome: "delivered", items, exchange: { sent, received: "Delivered" } };
    },
    balance: async () => dollars(2500),
    async verifyRecipient(_sku, fields) {
      const name = playerName(fields.player_id);
      return name ? { found: true, name } : { found: false };
    },
    async esimStatus(iccid) {
      const packages = sales
        .entries()
        .filter(({ items }) => items.some((item) => item.fields?.iccid === iccid));
      return statusOf(packages, clock.now());
    },
  };
}
