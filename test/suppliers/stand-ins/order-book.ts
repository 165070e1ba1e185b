import type { ServerResponse } from "node:http";
import { stringify } from "lossless-json";
import { dollars, type Micros, micros, subtract, times } from "../../../src/shop/money.js";

/** Past 2^53, so that a float would change every id. */
const FIRST_ORDER_ID = 9_007_199_254_740_993n;

export interface Purchase {
  id: bigint;
  reference?: string;
  sku: string;
  quantity: number;
  fields: Record<string, unknown>;
  total: Micros;
  codes: string[];
  state: "open" | "delivered" | "cancelled";
}

/** What every stand-in supplier has in common: its money, its sales and the levers that a test pulls. */
export class OrderBook {
  /** Every order that was charged for, oldest first. */
  readonly purchases: Purchase[] = [];
  balance = dollars(1000);
  /** Of every product. As floats, three of them are not 3.30. */
  unitCost = micros(1_100_000);
  /** While set, new orders stay open until `deliver` or `cancel`. */
  deliversLater = false;
  #gate?: { opened: Promise<void>; open: () => void };

  get bought(): number {
    return this.purchases.length;
  }

  /** From now until `resume`, requests are carried out but get no reply. */
  hang(): void {
    let open = () => {};
    const opened = new Promise<void>((resolve) => {
      open = resolve;
    });
    this.#gate ??= { opened, open };
  }

  resume(): void {
    this.#gate?.open();
    this.#gate = undefined;
  }

  /** Delivers every open order. */
  deliver(): void {
    for (const purchase of this.#open()) purchase.state = "delivered";
  }

  /** Cancels and refunds every open order. */
  cancel(): void {
    for (const purchase of this.#open()) {
      purchase.state = "cancelled";
      this.balance = micros(this.balance + purchase.total);
    }
  }

  /** Undefined when the balance is too low. */
  buy(order: Pick<Purchase, "reference" | "sku" | "quantity" | "fields">): Purchase | undefined {
    const total = times(this.unitCost, order.quantity);
    if (total > this.balance) return undefined;
    this.balance = subtract(this.balance, total);
    const id = FIRST_ORDER_ID + BigInt(this.bought);
    const codes = Array.from({ length: order.quantity }, (_, unit) => `CODE-${id}-${unit + 1}`);
    const purchase: Purchase = {
      ...order,
      id,
      total,
      codes,
      state: this.deliversLater ? "open" : "delivered",
    };
    this.purchases.push(purchase);
    return purchase;
  }

  byId(id: string | undefined): Purchase | undefined {
    return this.purchases.find((purchase) => String(purchase.id) === id);
  }

  byReference(reference: string | undefined): Purchase | undefined {
    return this.purchases.find((purchase) => reference && purchase.reference === reference);
  }

  async reply(response: ServerResponse, [status, json]: Answer): Promise<void> {
    await this.#gate?.opened;
    response.writeHead(status, { "content-type": "application/json" }).end(stringify(json));
  }

  #open(): Purchase[] {
    return this.purchases.filter((purchase) => purchase.state === "open");
  }
}

export type Answer = [httpStatus: number, json: object];

export const isRecent = (timestamp: unknown) => Math.abs(Date.now() / 1000 - Number(timestamp)) <= 60;
export const isQuantity = (value: unknown) => Number.isInteger(value) && Number(value) >= 1;
