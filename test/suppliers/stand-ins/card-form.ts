import { createHash } from "node:crypto";
import { formatMoney } from "../../../src/shop/money.js";
import type { SupplierConnection } from "../../../src/shop/suppliers/adapter.js";
import { type Received, startLoopbackServer } from "../loopback-server.js";
import { exampleConfig } from "./example-config.js";
import { type Answer, isQuantity, OrderBook } from "./order-book.js";

const APP_ID = "1042";
const APP_KEY = "form-secret-0001";

/** `apology` is charged for, and answered with a notice in place of the codes. */
export const FORM_SKUS = { card: "A1B2C3", soldOut: "D4E5F6", apology: "G7H8J9" };

const failure = (msg: string): Answer => [200, { code: 0, msg, data: [] }];
const success = (data: object): Answer => [200, { code: 200, msg: "success", data }];

class CardFormApi extends OrderBook {
  answer({ method, path, headers, body }: Received): Answer {
    if (method !== "POST" || headers["content-type"] !== "application/x-www-form-urlencoded")
      return [405, {}];
    const form = new URLSearchParams(body);
    if (form.get("app_id") !== APP_ID || form.get("sign") !== signature(form)) return failure("密钥错误");
    if (path === "/api/account") return success({ balance: Number(formatMoney(this.balance)) });
    if (path === "/api/trade") return this.#trade(form);
    if (path !== "/api/items") return [404, {}];
    const price = formatMoney(this.unitCost);
    return success(
      Object.values(FORM_SKUS).map((code) => ({
        code,
        name: `卡 ${code}`,
        price,
        stock: code === FORM_SKUS.soldOut ? 0 : 25,
      })),
    );
  }

  #trade(form: URLSearchParams): Answer {
    const sku = form.get("code") ?? "";
    const quantity = Number(form.get("num"));
    if (!isQuantity(quantity)) return failure("至少购买1个");
    if (!Object.values(FORM_SKUS).includes(sku)) return failure("商品不存在");
    if (sku === FORM_SKUS.soldOut) return failure("库存不足");
    const purchase = this.buy({ sku, quantity, fields: Object.fromEntries(form) });
    if (!purchase) return failure("余额不足");
    const secret = sku === FORM_SKUS.apology ? "很抱歉，请联系客服" : `${purchase.codes.join("\r\n")}\r\n`;
    // Multiplied as floats on purpose: such APIs send 3.3000000000000003.
    return success({ tradeNo: purchase.id, amount: Number(formatMoney(this.unitCost)) * quantity, secret });
  }
}

function signature(form: URLSearchParams) {
  const signed = new URLSearchParams([...form].filter(([name, value]) => name !== "sign" && value !== ""));
  signed.sort();
  const text = decodeURIComponent(`${signed}&key=${APP_KEY}`.replaceAll("+", " "));
  return createHash("md5").update(text).digest("hex");
}

/** The API that examples/suppliers/card-form.json describes, on loopback. */
export async function startCardForm() {
  const api = new CardFormApi();
  const server = await startLoopbackServer((request, response) => api.reply(response, api.answer(request)));
  const config = exampleConfig("card-form");
  const connection: SupplierConnection = {
    type: "http",
    url: server.url,
    key: APP_ID,
    secret: APP_KEY,
    config,
    timeoutMs: 30_000,
  };
  return Object.assign(api, server, { connection });
}
