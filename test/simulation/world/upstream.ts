import assert from "node:assert/strict";
import type { SupplierAdapter, SupplierAnswer, SupplierOrder } from "../../../src/shop/suppliers/adapter.js";
import { SECOND_MS } from "../model/terms.js";
import type { Nature } from "./nature.js";

export const SUPPLIERS = {
  modern: { knowsReferences: true, hasStatus: true },
  plain: { knowsReferences: true, hasStatus: false },
  careless: { knowsReferences: false, hasStatus: false },
};

export type SupplierName = keyof typeof SUPPLIERS;

/** What a supplier really took on. With no goods, it gives the order up and charges nothing. */
interface Purchase {
  supplier: SupplierName;
  reference: string;
  goods: string[];
  readyAt: number;
}

const exchange = { sent: "An order", received: "An answer" };
const unknown: SupplierAnswer = { outcome: "unknown", reason: "No answer in time.", exchange };
const refused: SupplierAnswer = { outcome: "refused", reason: "Out of stock.", exchange };

/** All suppliers. Each order names its buyer's external id, so they know what was bought for whom. */
export class Upstream {
  readonly #purchases = new Map<string, Purchase[]>();
  readonly #refusedIds = new Set<string>();
  /** Runs while a call hangs for longer than a job's lease. */
  meanwhile: () => Promise<void> = async () => {};

  constructor(readonly nature: Nature) {}

  /** What the shop has paid for, or will, for this order. */
  boughtFor(externalId: string): Purchase | undefined {
    return this.#purchases.get(externalId)?.find((purchase) => purchase.goods.length > 0);
  }

  hasRefused(externalId: string): boolean {
    return this.#refusedIds.has(externalId);
  }

  adapter(supplier: SupplierName): SupplierAdapter {
    const { knowsReferences, hasStatus } = SUPPLIERS[supplier];
    const status = async (order: SupplierOrder): Promise<SupplierAnswer> => {
      const purchase = this.#find(supplier, order);
      assert.ok(purchase, `${supplier} was asked about an order that it never took`);
      return this.nature.strikes("supplier: timed out on a poll", 15)
        ? unknown
        : this.#report(purchase, order);
    };
    return {
      resendAfterMs: knowsReferences ? 10 * SECOND_MS : null,
      topsUpEsims: false,
      place: async (order) => {
        const answer = this.#place(supplier, order);
        if (this.nature.strikes("supplier: hung past the job's lease", 4)) await this.meanwhile();
        return answer;
      },
      ...(hasStatus && { status }),
    };
  }

  #find(supplier: SupplierName, order: SupplierOrder): Purchase | undefined {
    const purchases = this.#purchases.get(buyerOf(order));
    return purchases?.findLast((known) => known.supplier === supplier && known.reference === order.reference);
  }

  #place(supplier: SupplierName, order: SupplierOrder): SupplierAnswer {
    const { nature } = this;
    if (nature.strikes("supplier: timed out before buying", 12)) return unknown;
    const earlier = SUPPLIERS[supplier].knowsReferences ? this.#find(supplier, order) : undefined;
    if (earlier && nature.strikes("supplier: refused a resend of what it had taken", 25)) return refused;
    if (!earlier && nature.strikes("supplier: refused", 15)) return this.#refuse(order);
    const purchase = earlier ?? this.#buy(supplier, order);
    return nature.strikes("supplier: timed out after buying", 15) ? unknown : this.#report(purchase, order);
  }

  #buy(supplier: SupplierName, order: SupplierOrder): Purchase {
    const { nature } = this;
    assert.ok(!this.boughtFor(buyerOf(order)), `${buyerOf(order)} was bought upstream twice`);
    const isSlow = nature.strikes("supplier: took its time", 25);
    let count = order.quantity;
    if (isSlow && nature.strikes("supplier: gave up after accepting", 25)) count = 0;
    else if (count > 1 && nature.strikes("supplier: had only a part", 20))
      count = nature.dice.between(1, count - 1);
    const goods = Array.from({ length: count }, (_, index) => `${supplier}-${order.reference}-${index}`);
    const readyAt = nature.now + (isSlow ? nature.dice.between(1, 600) * SECOND_MS : 0);
    const purchase = { supplier, reference: order.reference, goods, readyAt };
    this.#purchases.set(buyerOf(order), [...(this.#purchases.get(buyerOf(order)) ?? []), purchase]);
    return purchase;
  }

  #report({ reference, goods, readyAt }: Purchase, order: SupplierOrder): SupplierAnswer {
    const known = { supplierOrderId: `their-${reference}`, exchange };
    if (this.nature.now < readyAt) return { ...known, outcome: "accepted" };
    if (goods.length === 0) return this.#refuse(order);
    if (this.nature.strikes("supplier: lied about the count", 6)) {
      const length = order.quantity + this.nature.dice.pick([-1, 1]);
      return { ...known, outcome: "delivered", items: Array.from({ length }, () => ({ text: "made up" })) };
    }
    const items = goods.map((text) => ({ text }));
    return { ...known, outcome: "delivered", items, partial: goods.length < order.quantity };
  }

  #refuse(order: SupplierOrder): SupplierAnswer {
    this.#refusedIds.add(buyerOf(order));
    return refused;
  }
}

const buyerOf = (order: SupplierOrder): string => order.fields.external_id as string;
