import { randomBytes } from "node:crypto";
import { z } from "zod";
import { badRequest } from "../api-error.js";
import type { Call, Methods } from "../call.js";
import { readKeyboard } from "../keyboard.js";
import type { Bill, Charge, World } from "../world.js";

const maxTitleLength = 32;
const maxDescriptionLength = 255;
const maxPayloadBytes = 128;
const maxStars = 100_000;
const maxTransactionsPerPage = 100;
/** Beyond this the oldest link, charge or transaction is forgotten. */
const maxRecordsKept = 50_000;

const priceList = z.array(z.object({ label: z.string().min(1), amount: z.int() }));

export function paymentMethods(world: World): Methods {
  return {
    sendInvoice(call) {
      const { stars, payload } = readBill(call);
      const keyboard = readKeyboard(call, { onInvoice: true }) ?? {
        inline_keyboard: [[{ text: `Pay ⭐${stars}`, pay: true }]],
      };
      const invoice = {
        title: call.text("title"),
        description: call.text("description"),
        start_parameter: call.text("start_parameter"),
        currency: "XTR",
        total_amount: stars,
      };
      return world.writableChat(call).post(world.bot, { invoice, reply_markup: keyboard }, payload);
    },

    createInvoiceLink(call) {
      const link = `https://t.me/$${randomBytes(18).toString("base64url")}`;
      remember(world.invoiceLinks, link, readBill(call));
      return link;
    },

    answerPreCheckoutQuery(call) {
      const error = call.flag("ok") ? undefined : call.requiredText("error_message");
      return world.checkouts.answer(call.text("pre_checkout_query_id"), { error });
    },

    refundStarPayment(call) {
      const id = call.requiredText("telegram_payment_charge_id");
      const charge = world.charges.get(id);
      if (charge?.user.id !== call.integer("user_id")) throw badRequest("CHARGE_NOT_FOUND");
      if (charge.refunded) throw badRequest("CHARGE_ALREADY_REFUNDED");
      recordCharge(world, id, { ...charge, refunded: true });
      return true;
    },

    getStarTransactions(call) {
      const offset = Math.max(call.integer("offset"), 0);
      const limit = Math.min(call.integer("limit") || maxTransactionsPerPage, maxTransactionsPerPage);
      return { transactions: world.starTransactions.slice(offset, offset + limit) };
    },
  };
}

/** Books a payment or its refund, which share one id, and tells the bot. */
export function recordCharge(world: World, id: string, charge: Charge): void {
  const { user, stars, payload, refunded } = charge;
  remember(world.charges, id, charge);
  const party = {
    type: "user",
    transaction_type: "invoice_payment",
    user,
    invoice_payload: payload,
  } as const;
  const side = refunded ? { receiver: party } : { source: party };
  world.starTransactions.push({ id, amount: stars, date: world.nowSeconds(), ...side });
  if (world.starTransactions.length > maxRecordsKept) world.starTransactions.shift();
  const payment = {
    currency: "XTR",
    total_amount: stars,
    invoice_payload: payload,
    telegram_payment_charge_id: id,
    provider_payment_charge_id: "",
  } as const;
  const content = refunded ? { refunded_payment: payment } : { successful_payment: payment };
  world.tellBot(world.chat(user.id), user, content);
}

/** The stand-in's bot has no payment provider, so it bills in Stars alone. */
function readBill(call: Call): Bill {
  if (call.requiredText("title").length > maxTitleLength) throw badRequest("TITLE_INVALID");
  if (call.requiredText("description").length > maxDescriptionLength) throw badRequest("DESCRIPTION_INVALID");
  const payload = call.requiredText("payload");
  if (Buffer.byteLength(payload) > maxPayloadBytes) throw badRequest("INVOICE_PAYLOAD_INVALID");
  if (call.requiredText("currency") !== "XTR" || call.text("provider_token")) {
    throw badRequest("PAYMENT_PROVIDER_INVALID");
  }
  const [price, ...others] = call.json("prices", priceList, "prices") ?? [];
  if (!price) throw badRequest("there must be at least one price");
  if (others.length) throw badRequest("STARS_INVOICE_INVALID");
  if (price.amount < 1 || price.amount > maxStars) throw badRequest("CURRENCY_TOTAL_AMOUNT_INVALID");
  return { stars: price.amount, payload };
}

function remember<T>(records: Map<string, T>, key: string, record: T): void {
  records.set(key, record);
  const [oldest] = records.keys();
  if (oldest && records.size > maxRecordsKept) records.delete(oldest);
}
