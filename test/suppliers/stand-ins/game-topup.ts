import { createHmac } from "node:crypto";
import { LosslessNumber } from "lossless-json";
import { formatMoney, type Micros } from "../../../src/shop/money.js";
import type { SupplierConnection } from "../../../src/shop/suppliers/adapter.js";
import { type Received, startLoopbackServer } from "../loopback-server.js";
import { exampleConfig } from "./example-config.js";
import { type Answer, isQuantity, isRecent, OrderBook, type Purchase } from "./order-book.js";

const KEY = "game-key-0001";
const SECRET = "game-secret-0001";
const PAGE_SIZE = 3;
const GIGABYTE = 1024 ** 3;
const STATUSES = { open: "processing", delivered: "success", cancelled: "failed" };

export const GAME_SKUS = { topup: "GEMS-100", voucher: "PIN-10", esim: "ESIM-1GB", soldOut: "PIN-50" };
/** The one player that the API knows. */
export const PLAYER = { fields: { player_id: "5123456789", server: "EU" }, name: "夜の Fox" };

const INPUTS = [
  { name: "player_id", title: "Player ID" },
  { name: "server", title: "Server", choices: ["EU", "NA"] },
];
const PRODUCTS = [
  { code: GAME_SKUS.topup, title: "100 gems", type: "topup", stock: -1, on_sale: true, inputs: INPUTS },
  { code: GAME_SKUS.voucher, title: "Voucher 10", type: "voucher", stock: 40, on_sale: true },
  { code: GAME_SKUS.soldOut, title: "Voucher 50", type: "voucher", stock: 0, on_sale: false },
  { code: GAME_SKUS.esim, title: "eSIM 1 GB", type: "esim" },
];

const failure = (status: number, code: string): Answer => [
  status,
  { error: { code, message: `No: ${code}` } },
];
const jsonNumber = (amount: Micros) => new LosslessNumber(formatMoney(amount));
const iccidOf = ({ id }: Purchase, unit: number) => `89${id}${unit}`;

class GameTopupApi extends OrderBook {
  answer({ method, path, query, headers, body }: Received): Answer {
    const timestamp = headers["x-timestamp"];
    const signature = createHmac("sha256", SECRET).update(`${timestamp}.${body}`).digest("hex");
    if (headers["x-api-key"] !== KEY || headers["x-signature"] !== signature || !isRecent(timestamp)) {
      return failure(401, "unauthorized");
    }
    if (method === "POST" && headers["content-type"] !== "application/json") return failure(415, "not_json");
    const [, version, collection, id, ...rest] = path.split("/").map(decodeURIComponent);
    switch (`${method} ${[version, collection, ...(id ? [":id"] : []), ...rest].join("/")}`) {
      case "GET v1/balance":
        return [200, { balance: jsonNumber(this.balance), currency: "USD" }];
      case "GET v1/products": {
        const start = (Number(query.get("page")) - 1) * PAGE_SIZE;
        return [200, { products: this.#priced().slice(start, start + PAGE_SIZE) }];
      }
      case "GET v1/products/:id": {
        const product = this.#priced().find(({ code }) => code === id);
        return product ? [200, { product }] : failure(404, "unknown_product");
      }
      case "GET v1/players/:id":
        return id === PLAYER.fields.player_id && query.get("server") === PLAYER.fields.server
          ? [200, { player: { nickname: PLAYER.name } }]
          : failure(404, "unknown_player");
      case "POST v1/orders":
        return this.#place(body);
      case "GET v1/orders/:id": {
        const purchase = this.byId(id);
        return purchase ? [200, this.#describe(purchase)] : failure(404, "unknown_order");
      }
      case "GET v1/esims/:id":
        return this.#sold(id) ? [200, this.#esim(id)] : failure(404, "unknown_esim");
      case "POST v1/esims/:id/packages":
        return this.#sold(id) ? this.#place(body, id) : failure(404, "unknown_esim");
      default:
        return failure(404, "unknown_route");
    }
  }

  #priced() {
    return PRODUCTS.map((product) => ({ ...product, price: jsonNumber(this.unitCost) }));
  }

  #place(body: string, iccid?: string): Answer {
    const { client_reference: reference, product: sku, quantity, ...fields } = JSON.parse(body);
    if (typeof reference !== "string" || !isQuantity(quantity)) return failure(400, "bad_request");
    const earlier = this.byReference(reference);
    if (earlier) return [200, this.#describe(earlier)];
    const product = PRODUCTS.find(({ code }) => code === sku);
    if (!product) return failure(404, "unknown_product");
    if (product.stock === 0) return failure(409, "out_of_stock");
    if (product.inputs && fields.player_id !== PLAYER.fields.player_id) return failure(422, "unknown_player");
    const purchase = this.buy({ reference, sku, quantity, fields: { ...fields, ...(iccid && { iccid }) } });
    return purchase ? [202, this.#describe({ ...purchase, state: "open" })] : failure(402, "low_balance");
  }

  #describe(purchase: Purchase) {
    const { id, state, quantity, total } = purchase;
    const goods = state === "delivered" ? this.#goods(purchase) : undefined;
    return {
      order: { id, status: STATUSES[state], quantity, total: jsonNumber(total), currency: "USD", goods },
    };
  }

  #goods(purchase: Purchase) {
    if (purchase.sku === GAME_SKUS.topup || purchase.fields.iccid) return undefined;
    return purchase.codes.map((code, unit) =>
      purchase.sku === GAME_SKUS.esim
        ? { iccid: BigInt(iccidOf(purchase, unit)), lpa: `LPA:1$smdp.example.com$${code}` }
        : { pin: code },
    );
  }

  #sold(iccid?: string) {
    return this.purchases.some((purchase) =>
      purchase.codes.some((_, unit) => iccidOf(purchase, unit) === iccid),
    );
  }

  #esim(iccid?: string) {
    const total = (1 + this.purchases.filter(({ fields }) => fields.iccid === iccid).length) * GIGABYTE;
    const left = total - GIGABYTE / 4;
    return {
      esim: { state: "active", total_bytes: total, left_bytes: left, expires: 1893456000, renewable: true },
    };
  }
}

/** The API that examples/suppliers/game-topup.json describes, on loopback. */
export async function startGameTopup() {
  const api = new GameTopupApi();
  const server = await startLoopbackServer((request, response) => api.reply(response, api.answer(request)));
  const config = exampleConfig("game-topup");
  const connection: SupplierConnection = {
    type: "http",
    url: server.url,
    key: KEY,
    secret: SECRET,
    config,
    timeoutMs: 30_000,
  };
  return Object.assign(api, server, { connection });
}
