import { z } from "zod";
import { EVENT_TYPES, type EventType } from "../../shop/events/emit.js";
import type { EventView } from "../../shop/events/read.js";
import { orderSchema } from "./order.js";
import { productSchema } from "./product.js";
import { topupSchema } from "./topup.js";
import { idLike, livemode, money, type ShapeOf, text, time } from "./values.js";
import { transactionType } from "./wallet.js";

const balanceChange = z
  .object({ balance: money, delta: money, reason: transactionType })
  .meta({ id: "BalanceChange" });

const testMessage = z.object({ message: text }).meta({ id: "TestMessage" });

export const EVENTS: Record<EventType, { summary: string; data: z.ZodObject }> = {
  "order.placed": { summary: "An order was placed", data: orderSchema },
  "order.status_changed": { summary: "An order moved on, or ended", data: orderSchema },
  "order.refunded": { summary: "Some or all of an order was refunded", data: orderSchema },
  "order.claim_answered": { summary: "A warranty claim was answered without a refund", data: orderSchema },
  "topup.completed": { summary: "A top-up was credited", data: topupSchema },
  "topup.failed": { summary: "A top-up expired or was rejected", data: topupSchema },
  "balance.updated": { summary: "The balance changed", data: balanceChange },
  "balance.low": { summary: "The balance fell below your threshold", data: balanceChange },
  "product.restocked": { summary: "A product that you asked about is back", data: productSchema },
  "webhook.test": { summary: "A test that you asked for", data: testMessage },
};

export const eventType = z.enum(EVENT_TYPES);

const eventData: z.ZodType<object> = z.union([...new Set(Object.values(EVENTS).map(({ data }) => data))]);

export const eventSchema = z
  .object({
    id: idLike("evt").describe("The same on every delivery, so use it to skip repeats."),
    type: eventType,
    timestamp: time,
    livemode,
    data: eventData,
  } satisfies ShapeOf<EventView>)
  .meta({ id: "Event" });
