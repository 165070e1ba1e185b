import { z } from "zod";
import { METHODS } from "../../shop/topups/methods.js";
import { TOPUP_REASONS, TOPUP_STATUSES } from "../../shop/topups/topup.js";
import type { TopupView } from "../../shop/topups/view.js";
import {
  idLike,
  livemode,
  money,
  moneyOrNull,
  type ShapeOf,
  textOrNull,
  time,
  timeOrNull,
} from "./values.js";

export const method = z.enum(METHODS).describe("`play` exists only in the demo.");
export const asset = z.enum(["USDT", "USDC", "TRX", "TON", "XTR", "USD"]);
export const topupStatus = z.enum(TOPUP_STATUSES);
export const topupReason = z.enum(TOPUP_REASONS).nullable();

export const topupSchema = z
  .object({
    id: idLike("top"),
    type: z.enum(["request", "submission"]).describe("You said that you will pay, or that you have paid."),
    livemode,
    method,
    status: topupStatus,
    reason: topupReason.describe("Why it is in review, expired or rejected."),
    amount: moneyOrNull.describe("In USD: what was credited or, until then, what was asked for."),
    bonus: money,
    asset: asset.nullable(),
    address: textOrNull.describe("Where to pay. Always null in the sandbox."),
    pay_amount: moneyOrNull.describe(
      "Exactly this much of the asset must arrive: its last digits identify you.",
    ),
    memo: textOrNull.describe("The comment to send with the payment, on TON."),
    rate: moneyOrNull.describe("USD for one coin or Star."),
    txid: textOrNull,
    payment_url: textOrNull.describe("A page with the address, the amount and a QR code. It needs no key."),
    expires_at: timeOrNull,
    created_at: time,
    updated_at: time,
  } satisfies ShapeOf<TopupView>)
  .meta({ id: "Topup" });
