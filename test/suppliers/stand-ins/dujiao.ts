import { createHash, createHmac } from "node:crypto";
import { formatMoney } from "../../../src/shop/money.js";
import type { SupplierConnection } from "../../../src/shop/suppliers/adapter.js";
import { type Received, startLoopbackServer } from "../loopback-server.js";
import { type Answer, isQuantity, isRecent, OrderBook, type Purchase } from "./order-book.js";

const API = "/api/v1/upstream";
const KEY = "dujiao-key-0001";
const SECRET = "dujiao-secret-0001";
const MAX_PAGE_SIZE = 50;
const STATUSES = { open: "paid", delivered: "completed", cancelled: "canceled" };

/** As the adapter names them. `topup` needs `player_id`, and `server` of EU or NA. */
export const DUJIAO_SKUS = { card: "1-11", soldOut: "1-12", topup: "2-21" };

interface FormField {
  key: string;
  type: string;
  required: boolean;
  label?: object;
  regex?: string;
  options?: string[];
}

export function dujiaoProduct(id: number, title: string, stocks: number[], form?: FormField[]) {
  return {
    id,
    title: { "zh-CN": "商品", "en-US": title },
    category_id: 7,
    is_active: true,
    fulfillment_type: form ? "manual" : "auto",
    manual_form_schema: form ? { fields: form } : null,
    skus: stocks.map((stock, index) => ({
      id: id * 10 + index + 1,
      sku_code: `V${index + 1}`,
      spec_values: { Value: `${(index + 1) * 10} USD` },
      stock_status: stock < 0 ? "unlimited" : stock ? "in_stock" : "out_of_stock",
      stock_quantity: stock,
      is_active: true,
    })),
  };
}

const failure = (status: number, code: string): Answer => [
  status,
  { ok: false, error_code: code, error_message: code.replaceAll("_", " ") },
];
const success = (json: object): Answer => [200, { ok: true, ...json }];

function signature(method: string, path: string, timestamp: unknown, body: string) {
  const md5 = createHash("md5").update(body).digest("hex");
  return createHmac("sha256", SECRET).update(`${method}\n${path}\n${timestamp}\n${md5}`).digest("hex");
}

class DujiaoSite extends OrderBook {
  currency = "USD";
  /** Like a real site, unless a test wants to be called back on loopback. */
  refusesPrivateCallbacks = true;
  products = [
    dujiaoProduct(1, "Gift card", [100, 0]),
    dujiaoProduct(
      2,
      "Diamonds",
      [-1],
      [
        {
          key: "player_id",
          type: "text",
          required: true,
          label: { "en-US": "Player ID" },
          regex: "^\\d{5,12}$",
        },
        { key: "server", type: "select", required: true, options: ["EU", "NA"] },
        { key: "note", type: "textarea", required: false },
      ],
    ),
  ];

  /** What the site would post about a purchase. */
  callback(purchase: Purchase, sentAtMs = Date.now()) {
    const timestamp = String(Math.floor(sentAtMs / 1000));
    const event = purchase.state === "delivered" ? "order.fulfilled" : "order.status_changed";
    const status = STATUSES[purchase.state];
    const rest = JSON.stringify({
      event,
      downstream_order_no: purchase.reference,
      status,
      timestamp: +timestamp,
    });
    const body = `{"order_id":${purchase.id},${rest.slice(1)}`;
    const headers = {
      "content-type": "application/json",
      "dujiao-next-api-key": KEY,
      "dujiao-next-timestamp": timestamp,
      "dujiao-next-signature": signature("POST", `${API}/callback`, timestamp, body),
    };
    return { headers, body: Buffer.from(body) };
  }

  sendCallback(url: string, purchase: Purchase) {
    return fetch(url, { method: "POST", ...this.callback(purchase) });
  }

  answer({ method, path, query, headers, body }: Received): Answer {
    const timestamp = headers["dujiao-next-timestamp"];
    if (!isRecent(timestamp)) return failure(401, "timestamp_expired");
    if (headers["dujiao-next-api-key"] !== KEY) return failure(403, "invalid_api_key");
    if (headers["dujiao-next-signature"] !== signature(method, path, timestamp, body)) {
      return failure(401, "invalid_signature");
    }
    const id = /\/(\d+)$/.exec(path)?.[1];
    switch (`${method} ${path.replace(/\d+$/, ":id")}`) {
      case `POST ${API}/ping`:
        return success({
          protocol_version: "1.0",
          balance: formatMoney(this.balance),
          currency: this.currency,
        });
      case `GET ${API}/categories`:
        return success({ categories: [{ id: 7, parent_id: 0, name: { "zh-CN": "游戏" } }] });
      case `GET ${API}/products`:
        return this.#page(Number(query.get("page") ?? 1), Number(query.get("page_size") ?? 20));
      case `GET ${API}/products/:id`: {
        const product = this.#priced().find((each) => String(each.id) === id);
        return product ? success({ product }) : failure(404, "product_not_found");
      }
      case `POST ${API}/orders`:
        return this.#place(body);
      case `GET ${API}/orders/:id`: {
        const purchase = this.byId(id);
        return purchase ? success(this.#detail(purchase)) : failure(404, "order_not_found");
      }
      default:
        return [404, {}];
    }
  }

  #priced() {
    const price_amount = formatMoney(this.unitCost);
    return this.products.map((each) => ({
      ...each,
      skus: each.skus.map((sku) => ({ price_amount, ...sku })),
    }));
  }

  #page(page: number, askedSize: number): Answer {
    const size = Math.min(askedSize, MAX_PAGE_SIZE);
    const items = this.#priced().slice((page - 1) * size, page * size);
    return success({ items, total: this.products.length, page, page_size: size });
  }

  #place(body: string): Answer {
    const { sku_id, quantity, downstream_order_no, callback_url, manual_form_data = {} } = JSON.parse(body);
    if (!isQuantity(sku_id) || !isQuantity(quantity)) return failure(400, "bad_request");
    if (this.refusesPrivateCallbacks && callback_url?.includes("127.0.0.1")) {
      return failure(400, "invalid_callback_url");
    }
    const earlier = this.byReference(downstream_order_no);
    if (earlier) return success(this.#summary(earlier));
    const product = this.products.find((each) => each.skus.some((sku) => sku.id === sku_id));
    const stock = product?.skus.find((sku) => sku.id === sku_id)?.stock_quantity;
    if (stock === undefined) return failure(400, "sku_unavailable");
    if (stock >= 0 && stock < quantity) return failure(409, "insufficient_stock");
    if (!fits(product?.manual_form_schema?.fields ?? [], manual_form_data))
      return failure(400, "bad_request");
    const order = { reference: downstream_order_no, sku: String(sku_id), quantity, fields: manual_form_data };
    const purchase = this.buy(order);
    return purchase ? success(this.#summary(purchase)) : failure(200, "payment_failed");
  }

  #summary({ id, state, total }: Purchase) {
    const amount = formatMoney(total);
    return { order_id: id, order_no: `DJ${id}`, status: STATUSES[state], amount, currency: this.currency };
  }

  #detail(purchase: Purchase) {
    const type = Object.keys(purchase.fields).length > 0 ? "manual" : "auto";
    const fulfillment = { type, status: "delivered", payload: purchase.codes.join("\n") };
    return {
      ...this.#summary(purchase),
      items: [{ sku_id: Number(purchase.sku), quantity: purchase.quantity }],
      ...(purchase.state === "delivered" && { fulfillment }),
    };
  }
}

function fits(form: FormField[], data: Record<string, unknown>) {
  const known = Object.keys(data).every((key) => form.some((field) => field.key === key));
  const valid = form.every(({ key, type, required, options }) => {
    if (data[key] === undefined) return !required;
    if (Array.isArray(data[key]) !== (type === "checkbox")) return false;
    return [data[key]]
      .flat()
      .every((value) => typeof value === "string" && (options?.includes(value) ?? true));
  });
  return known && valid;
}

/** A Dujiao-Next site on loopback. */
export async function startDujiao() {
  const site = new DujiaoSite();
  const server = await startLoopbackServer((request, response) => site.reply(response, site.answer(request)));
  const connection: SupplierConnection = {
    type: "dujiao",
    url: server.url,
    key: KEY,
    secret: SECRET,
    timeoutMs: 30_000,
  };
  return Object.assign(site, server, { connection });
}
