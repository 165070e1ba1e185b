import { setImmediate as nextTurn } from "node:timers/promises";
import { z } from "zod";
import { listProducts } from "../../shop/catalog/list-products.js";
import { unitPriceOf } from "../../shop/catalog/pricing.js";
import { type Buyer, getListedProduct, translated } from "../../shop/catalog/product.js";
import { LOCALES, type Locale } from "../../shop/catalog/product-draft.js";
import { setRestockRequest } from "../../shop/catalog/restock.js";
import { productView } from "../../shop/catalog/view.js";
import { formatMoney } from "../../shop/money.js";
import type { Shop } from "../../shop/shop.js";
import { verifyRecipient } from "../../shop/suppliers/recipients.js";
import { prefersMediaType } from "../exchange.js";
import { listOf, pageQuery, pageRequest, toList } from "../paging.js";
import { Reply } from "../reply.js";
import { type Resource, type Route, route } from "../route.js";
import { buyerFields } from "../schemas/order-request.js";
import { fulfilment, kind, PRODUCT_PARAMS, productSchema, stock } from "../schemas/product.js";
import { amount, count, currency, flag, money, shortText, text, textOrNull } from "../schemas/values.js";
import { moment, timeOf } from "../time-range.js";

/** Few enough that the shop keeps answering while a long price list is read. */
const PRODUCTS_PER_STEP = 500;

const CSV_TYPE = "text/csv";

export const locale = shortText
  .regex(/^[A-Za-z]{2,3}([-_][A-Za-z\d]+)*$/, "Must be a language such as ru or zh-CN.")
  .transform((tag) => LOCALES.find((known) => known === tag.toLowerCase().split(/[-_]/)[0]))
  .optional()
  .describe(
    `Names and descriptions in this language, where the shop has them: ${LOCALES.join(", ")}. A region, as in \`zh-CN\`, is ignored.`,
  );

const listProductsRoute = route({
  id: "listProducts",
  method: "GET",
  path: "/products",
  access: "key",
  summary: "List products",
  description: "What is on sale, at your prices, in the shop's order.",
  isCacheable: true,
  query: pageQuery.extend({
    search: shortText.optional().describe("Words that must all appear."),
    category: shortText.optional().describe("A category's id or name."),
    group: shortText.optional().describe("A group's id or name."),
    sku: z.array(shortText).max(200).optional().describe("Repeat it to ask for several."),
    kind: kind.optional(),
    fulfilment: fulfilment.optional(),
    min_price: amount.optional(),
    max_price: amount.optional(),
    min_stock: count.min(0).max(1_000_000_000).optional().describe("1 leaves out what is sold out."),
    updated_since: moment.optional().describe("A sale or a restock counts as an update."),
    locale,
    include_description: flag.optional(),
  }),
  reply: listOf(productSchema),
  async handle(call) {
    const { shop, settings, account, query } = call;
    const filter = {
      search: query.search,
      category: query.category,
      group: query.group,
      skus: query.sku,
      kind: query.kind,
      fulfilment: query.fulfilment,
      minPrice: query.min_price,
      maxPrice: query.max_price,
      minStock: query.min_stock,
      updatedSince: timeOf(query.updated_since, "from", settings),
    };
    const options = { locale: query.locale, withDescription: query.include_description };
    const page = await listProducts(shop, account, filter, pageRequest(call));
    return toList(call, page, (product) => productView(product, settings, options));
  },
});

const getProduct = route({
  id: "getProduct",
  method: "GET",
  path: "/products/{id}",
  params: PRODUCT_PARAMS,
  access: "key",
  summary: "Get a product",
  isCacheable: true,
  query: z.object({ locale }),
  reply: productSchema,
  handle: async ({ shop, settings, account, params, query }) =>
    productView(await getListedProduct(shop, params.id, account), settings, {
      locale: query.locale,
      withDescription: true,
    }),
});

const priceLine = z.object({ id: text, sku: text, name: text, price: money, stock });

async function readPrices(
  shop: Shop,
  buyer: Buyer,
  language?: Locale,
): Promise<z.output<typeof priceLine>[]> {
  const lines: z.output<typeof priceLine>[] = [];
  for (let after: string | undefined; ; await nextTurn()) {
    const page = await listProducts(shop, buyer, {}, { limit: PRODUCTS_PER_STEP, after });
    for (const product of page.data) {
      const { id, sku } = product;
      const price = formatMoney(unitPriceOf(product));
      lines.push({ id, sku, name: translated(product, "name", language), price, stock: product.stock });
    }
    if (page.next === null) return lines;
    after = page.next;
  }
}

const getPricelist = route({
  id: "getPricelist",
  method: "GET",
  path: "/pricelist",
  access: "optional",
  summary: "Get every price and stock count at once",
  description:
    "Your prices, in one reply. If the operator makes the list public it needs no key, and then shows list prices. In CSV an empty `stock` is unlimited.",
  isCacheable: true,
  query: z.object({
    format: z.enum(["json", "csv"]).optional().describe("By default, what `Accept` asks for, or JSON."),
    locale,
  }),
  reply: listOf(priceLine).extend({ currency }),
  mediaType: CSV_TYPE,
  async handle({ shop, account, exchange, query }) {
    const data = await readPrices(shop, account ?? null, query.locale);
    const isCsv = query.format ? query.format === "csv" : prefersMediaType(exchange, CSV_TYPE);
    if (!isCsv) return { data, next_cursor: null, currency: "USD" as const };
    const { writeCsv } = await import("../../shop/catalog/files/write.js");
    const rows = data.map((line) => [line.sku, line.name, line.price, String(line.stock ?? "")]);
    // Programs read this, and most would take a byte-order mark for part of the first column's name.
    const csv = writeCsv(["sku", "name", "price", "stock"], rows).replace(/^\uFEFF/, "");
    return new Reply(200, csv, `${CSV_TYPE}; charset=utf-8`, {
      "Content-Disposition": 'attachment; filename="pricelist.csv"',
    });
  },
});

const verifyRecipientRoute = route({
  id: "verifyRecipient",
  method: "POST",
  path: "/products/{id}/verify-recipient",
  params: PRODUCT_PARAMS,
  access: "key",
  summary: "Look up a player before paying",
  description:
    "Checks the fields as an order would, and asks the supplier for the player's name where it can tell.",
  isRead: true,
  body: z.strictObject({ fields: buyerFields }),
  example: { fields: { player_id: "123456789" } },
  reply: z.object({
    supported: flag.describe("False when only the form of the fields could be checked."),
    found: flag.nullable(),
    name: textOrNull,
  }),
  async handle({ shop, account, params, body }) {
    const recipient = await verifyRecipient(shop, account.id, params.id, body.fields);
    return {
      supported: recipient !== undefined,
      found: recipient?.found ?? null,
      name: recipient?.found ? recipient.name : null,
    };
  },
});

const restockAlert = (isWanted: boolean): Route =>
  route({
    id: isWanted ? "setRestockAlert" : "removeRestockAlert",
    method: isWanted ? "POST" : "DELETE",
    path: "/products/{id}/restock-alert",
    params: PRODUCT_PARAMS,
    access: "key",
    summary: isWanted ? "Ask for one `product.restocked` event when it is back" : "Withdraw a restock alert",
    reply: z.object({ subscribed: flag }),
    async handle({ shop, account, params }) {
      await setRestockRequest(shop, account.id, params.id, isWanted);
      return { subscribed: isWanted };
    },
  });

export const products: Resource = {
  name: "Products",
  description:
    "What the shop sells. Send a reply's `ETag` back in `If-None-Match` to get 304 while nothing changed.",
  routes: [
    listProductsRoute,
    getProduct,
    getPricelist,
    verifyRecipientRoute,
    restockAlert(true),
    restockAlert(false),
  ],
};
