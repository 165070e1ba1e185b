import { z } from "zod";
import { addProduct, changeProduct } from "../../../shop/catalog/edit-products.js";
import { listProducts } from "../../../shop/catalog/list-products.js";
import { getProduct, type Product } from "../../../shop/catalog/product.js";
import { addStock, withdrawStock } from "../../../shop/catalog/stock.js";
import { productView } from "../../../shop/catalog/view.js";
import { formatMoneyOrNull } from "../../../shop/money.js";
import { listOf, pageQuery, pageRequest, toList } from "../../paging.js";
import { type Call, type Resource, route, staffActor } from "../../route.js";
import { PRODUCT_PARAMS, productSchema, stock } from "../../schemas/product.js";
import { givenItems, productBody, toProductChanges, visibility } from "../../schemas/product-request.js";
import { count, flag, moneyOrNull, shortText, text, textOrNull } from "../../schemas/values.js";

const managedSchema = productSchema
  .extend({
    visibility,
    on_sale: flag.describe("Visible, and so are its group and category."),
    after_note: text,
    cost: moneyOrNull,
    supplier_id: textOrNull,
    supplier_sku: textOrNull,
  })
  .meta({ id: "AdminProduct" });

const managedView = ({ settings }: Call, product: Product): z.output<typeof managedSchema> => ({
  ...productView(product, settings, { withDescription: true }),
  visibility: product.visibility,
  on_sale: product.isListed,
  after_note: product.afterNote,
  cost: formatMoneyOrNull(product.cost),
  supplier_id: product.supplierId,
  supplier_sku: product.supplierSku,
});

const list = route({
  id: "adminListProducts",
  method: "GET",
  path: "/admin/products",
  access: "admin",
  summary: "List products, on sale or not",
  query: pageQuery.extend({
    search: shortText.optional(),
    visibility: z.array(visibility).max(3).optional().describe("By default visible and hidden."),
    max_stock: count.min(0).max(1_000_000_000).optional().describe("Find what is running out."),
  }),
  reply: listOf(managedSchema),
  async handle(call) {
    const { search, visibility: shown = ["visible", "hidden"], max_stock: maxStock } = call.query;
    const page = await listProducts(
      call.shop,
      null,
      { search, visibility: shown, maxStock },
      pageRequest(call),
    );
    return toList(call, page, (product) => managedView(call, product));
  },
});

const create = route({
  id: "adminCreateProduct",
  method: "POST",
  path: "/admin/products",
  access: "admin",
  summary: "Add a product",
  description: "A product that delivers one file is added in the bot, on the web or by the CLI.",
  body: productBody.extend({ sku: text, name: text, price: productBody.shape.price.unwrap() }),
  example: { sku: "GAME-300", name: "300 Gems", price: "15.00", category: "Games" },
  status: 201,
  reply: managedSchema,
  async handle(call) {
    const { sku, name, price } = call.body;
    const draft = { ...toProductChanges(call.body), sku, name, price };
    return managedView(call, await addProduct(call.shop, staffActor(call), draft));
  },
});

const get = route({
  id: "adminGetProduct",
  method: "GET",
  path: "/admin/products/{id}",
  params: PRODUCT_PARAMS,
  access: "admin",
  summary: "Get a product",
  reply: managedSchema,
  handle: async (call) => managedView(call, await getProduct(call.shop, call.params.id)),
});

const update = route({
  id: "adminUpdateProduct",
  method: "PATCH",
  path: "/admin/products/{id}",
  params: PRODUCT_PARAMS,
  access: "admin",
  summary: "Change, hide or archive a product",
  description: "A field that is left out stays as it is, and null clears one.",
  body: productBody,
  example: { price: "3.25" },
  reply: managedSchema,
  handle: async (call) =>
    managedView(
      call,
      await changeProduct(call.shop, staffActor(call), call.params.id, toProductChanges(call.body)),
    ),
});

const add = route({
  id: "adminAddStock",
  method: "POST",
  path: "/admin/products/{id}/stock",
  params: PRODUCT_PARAMS,
  access: "admin",
  summary: "Add stock",
  description: "An item that the shop holds or has sold is skipped, so sending the same again is safe.",
  body: z.strictObject({ items: givenItems, dry_run: flag.optional().describe("Count, and add nothing.") }),
  example: { items: ["AAAA-1111", { text: "BBBB-2222", fields: { pin: "0042" } }] },
  reply: z.object({
    added: count,
    duplicates: count,
    duplicate_positions: z.array(count).describe("Of the first few, counted from 1."),
    stock,
  }),
  async handle(call) {
    const { shop, params, body } = call;
    const result = await addStock(shop, staffActor(call), params.id, body.items, { dryRun: body.dry_run });
    return {
      added: result.added,
      duplicates: result.duplicates,
      duplicate_positions: result.duplicatePositions,
      stock: (await getProduct(shop, params.id)).stock,
    };
  },
});

const withdraw = route({
  id: "adminWithdrawStock",
  method: "POST",
  path: "/admin/products/{id}/stock/withdraw",
  params: PRODUCT_PARAMS,
  access: "admin",
  summary: "Take unsold items off sale",
  body: z.strictObject({ items: givenItems }),
  example: { items: ["AAAA-1111"] },
  reply: z.object({ withdrawn: z.array(text).describe("Those that were still unsold."), stock }),
  async handle(call) {
    const { shop, params, body } = call;
    const removed = await withdrawStock(shop, staffActor(call), params.id, body);
    return { withdrawn: removed.map((item) => item.text), stock: (await getProduct(shop, params.id)).stock };
  },
});

export const adminProducts: Resource = {
  name: "Admin: products",
  description: "The catalogue and its stock.",
  routes: [list, create, get, update, add, withdraw],
};
