import { z } from "zod";
import type { Claim } from "../../shop/orders/warranty.js";
import { isoTime } from "../../shop/page.js";
import { count, idLike, text, textOrNull, time } from "./values.js";

export const claimStatus = z.enum(["open", "replaced", "refunded", "declined"]);

export const claimSchema = z
  .object({
    id: idLike("clm"),
    order_id: idLike("ord"),
    status: claimStatus,
    reason: text,
    quantity: count.describe("How many of the order's units it is about."),
    answer: textOrNull.describe("The shop's message."),
    created_at: time,
    updated_at: time,
  })
  .meta({ id: "WarrantyClaim" });

export const claimView = (claim: Claim): z.output<typeof claimSchema> => ({
  id: claim.id,
  order_id: claim.orderId,
  status: claim.status,
  reason: claim.reason,
  quantity: claim.quantity,
  answer: claim.answer,
  created_at: isoTime(claim.createdAt),
  updated_at: isoTime(claim.updatedAt),
});
