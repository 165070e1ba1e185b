import { Composer } from "grammy";
import type { BotContext, BotTools, StaffSide } from "../context.js";
import { checkout } from "./buying/checkout.js";
import { questions } from "./buying/questions.js";
import { developer } from "./developer/developer.js";
import { key } from "./developer/key.js";
import { webhook } from "./developer/webhook.js";
import { help } from "./help.js";
import { home } from "./home.js";
import { language } from "./language.js";
import { items } from "./orders/items.js";
import { orders } from "./orders/orders.js";
import { profile } from "./profile.js";
import { browse } from "./shop/browse.js";
import { product } from "./shop/product.js";
import { search } from "./shop/search.js";
import { proof } from "./topup/proof.js";
import { request } from "./topup/request.js";

/** Order matters only for loose text: a reply to support, else a transaction id, else a search. */
export function features(tools: BotTools, staff: StaffSide): Composer<BotContext> {
  return new Composer(
    home(tools, staff.commands),
    browse(),
    product(),
    questions(),
    checkout(),
    orders(),
    items(),
    request(),
    profile(),
    language(tools, staff.commands),
    developer(),
    key(),
    webhook(),
    help(),
    staff.composer,
    proof(tools),
    search(),
  );
}
