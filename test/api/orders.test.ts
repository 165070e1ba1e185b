import { expect, test } from "vitest";
import { changeAccount } from "../../src/shop/accounts/manage.js";
import { getProduct } from "../../src/shop/catalog/product.js";
import { DAY_MS } from "../../src/shop/clock.js";
import { runApi } from "../support/api.js";
import { balanceOf, CLI, givenProduct, givenSettings, usd } from "../support/fixtures.js";
import { fakeClock } from "../support/shop.js";

const sku = "GAME-60";

test("sells from stock, and the same request five times at once buys once", async () => {
  const { shop, reseller } = await runApi();
  await givenProduct(shop, { keys: ["000123", "A<B&C_1", "spare"] });
  const buyer = await reseller();
  const request = { sku, quantity: 2, external_id: "inv-1001", metadata: { cart: [1, { note: "é" }] } };
  const replies = await Promise.all(Array.from({ length: 5 }, () => buyer.post("/orders", request)));
  expect(replies.map((reply) => reply.status).sort()).toEqual([200, 200, 200, 200, 201]);
  const order = (await buyer.get(`/orders/${replies[0].body.id}`)).body;
  for (const { body } of replies) expect(body).toEqual(order);
  expect(order).toMatchObject({
    ...request,
    status: "completed",
    total: "7.00",
    balance_after: "93.00",
    items: [{ text: "000123" }, { text: "A<B&C_1" }],
  });
  expect((await buyer.post("/orders", { ...request, quantity: 1 })).outcome).toBe("409 idempotency_conflict");

  const keyed = { headers: { "idempotency-key": "k-1" } };
  expect((await buyer.post("/orders", { sku, quantity: 2 }, keyed)).outcome).toBe("409 out_of_stock");
  expect((await buyer.post("/orders", { product_id: order.product_id }, keyed)).status).toBe(201);
  expect((await buyer.post("/orders", { sku }, keyed)).headers.get("idempotent-replayed")).toBe("true");
  expect((await buyer.get("/balance")).body).toMatchObject({ balance: "89.50", total_spent: "10.50" });
});

test("200 orders at once for 50 keys sell 50 different keys, and a balance for 10 buys 10", async () => {
  const { shop, reseller } = await runApi();
  await givenProduct(shop, { keys: 50 });
  await givenProduct(shop, { sku: "PLENTY", keys: 50 });
  const buyers = [await reseller("1000"), await reseller("1000")];
  const replies = await Promise.all(
    Array.from({ length: 200 }, (_, index) => buyers[index % 2].post("/orders", { sku })),
  );
  const sold = replies.filter((reply) => reply.status === 201);
  expect([sold.length, new Set(sold.map((reply) => reply.body.items[0].text)).size]).toEqual([50, 50]);
  expect(replies.filter((reply) => reply.outcome === "409 out_of_stock")).toHaveLength(150);

  const modest = await reseller("35");
  const tries = await Promise.all(
    Array.from({ length: 30 }, () => modest.post("/orders", { sku: "PLENTY" })),
  );
  expect(tries.filter((reply) => reply.status === 201)).toHaveLength(10);
  expect(await balanceOf(shop, modest)).toBe("0.00");
});

test("takes unset fields, ids and empty objects as other languages encode them", async () => {
  const { shop, reseller, admin } = await runApi();
  await givenProduct(shop, { sku: "100200", keys: 2 });
  const buyer = await reseller();
  const loose = { sku: 100200, external_id: 1001, promo_code: null, shipping_address: null, fields: [] };
  const whole = { ...loose, wait: 5, payment_method: "balance" };
  expect((await buyer.post("/orders/quote", whole)).body.total).toBe("3.50");
  expect((await buyer.post("/orders", whole)).body).toMatchObject({ sku: "100200", external_id: "1001" });
  const line = { ...loose, external_id: null };
  expect((await buyer.post("/batch-orders", { orders: [line], mode: null })).body.placed).toBe(1);

  const unsure = { ...line, external_id: 1.5, max_total: null, colour: null };
  expect((await buyer.post("/orders", unsure)).fields?.sort()).toEqual([
    "colour",
    "external_id",
    "max_total",
  ]);
  expect((await (await admin()).patch("/admin/products/100200", { name: null })).fields).toEqual(["name"]);
});

test("each refusal has its code, and moves neither money nor stock", async () => {
  const { shop, reseller } = await runApi();
  await givenProduct(shop, { keys: 5 });
  await givenProduct(shop, { sku: "BULK", keys: 5, minQuantity: 2 });
  const buyer = await reseller("10");
  const order = (body: object) => buyer.post("/orders", body);

  for (const quantity of [0, -1, 1.5, 1e9, 1e300, "2", null])
    expect((await order({ sku, quantity })).fields, String(quantity)).toEqual(["quantity"]);
  expect((await order({})).fields).toEqual(["sku"]);
  expect((await order({ sku, product_id: "prd_1" })).fields).toEqual(["product_id"]);
  expect((await order({ sku, qty: 2, wait: 91 })).fields).toEqual(["wait", "qty"]);
  expect((await order({ sku, metadata: { note: "x".repeat(8000) } })).fields).toEqual(["metadata"]);
  expect((await order({ sku, payment_method: "cheque" })).fields).toEqual(["payment_method"]);
  expect((await order({ sku, sandbox_outcome: "failed" })).fields).toEqual(["sandbox_outcome"]);
  expect((await order({ sku: "NONE" })).outcome).toBe("404 not_found");
  expect((await order({ sku, quantity: 6 })).outcome).toBe("409 out_of_stock");
  expect((await order({ sku, max_total: 3.49 })).outcome).toBe("409 price_changed");
  expect((await order({ sku: "BULK" })).outcome).toBe("422 below_minimum");
  expect((await order({ sku, payment_method: "tron" })).outcome).toBe("403 method_disabled");
  expect((await order({ sku, quantity: 3 })).body.error).toMatchObject({
    code: "insufficient_balance",
    details: { required: "10.50", available: "10.00" },
  });
  await givenSettings(shop, { "shop.maintenance": true });
  expect((await order({ sku })).outcome).toBe("503 maintenance");
  expect([await balanceOf(shop, buyer), (await getProduct(shop, sku)).stock]).toEqual(["10.00", 5]);
});

test("quotes, spends credit, consumes once and accounts for it all by the shop's days", async () => {
  const clock = fakeClock("2026-06-01T15:59:00Z");
  const { shop, reseller } = await runApi({ clock });
  await givenSettings(shop, { "shop.time_zone": "Asia/Shanghai" });
  await givenProduct(shop, { keys: 5 });
  const buyer = await reseller("5");
  await changeAccount(shop, CLI, buyer.id, { creditLimit: usd("10") });
  const quote = await buyer.post("/orders/quote", { sku, quantity: 6 });
  expect(quote.body).toMatchObject({ total: "21.00", in_stock: false, sufficient: false });

  const first = await buyer.post("/orders", { sku, external_id: "a" });
  clock.advance(120_000);
  const second = await buyer.post("/orders", { sku, quantity: 2 });
  const use = { amount: 0.25, description: "Look-ups", external_id: "use-1" };
  expect((await buyer.post("/balance/consume", use)).status).toBe(201);
  expect((await buyer.post("/balance/consume", use)).status).toBe(200);
  expect((await buyer.post("/balance/consume", { ...use, amount: 1 })).outcome).toBe(
    "409 idempotency_conflict",
  );
  expect((await buyer.post("/balance/consume", { amount: 5 })).outcome).toBe("402 insufficient_balance");
  expect((await buyer.get("/balance")).body).toMatchObject({
    balance: "-5.75",
    available: "4.25",
    credit_used: "5.75",
  });
  expect((await buyer.post("/balance/check", { amount: "5" })).body).toMatchObject({
    sufficient: false,
    shortfall: "0.75",
  });

  const ids = async (query: string) =>
    (await buyer.get(`/orders?${query}`)).body.data.map((order) => order.id);
  expect(await ids("status=completed,failed")).toEqual([second.body.id, first.body.id]);
  expect(await ids("status=pending")).toEqual([]);
  expect(await ids("external_id=a")).toEqual([first.body.id]);
  expect(await ids("to=2026-06-01")).toEqual([first.body.id]);
  expect(await ids("from=2026-06-02T00:00:00%2B08:00")).toEqual([second.body.id]);
  expect((await buyer.get("/balance/transactions?type=purchase&from=2026-06-02")).body.data).toMatchObject([
    { amount: "-7.00", balance_before: "1.50", balance_after: "-5.50", reference: second.body.id },
  ]);
  expect((await buyer.get("/statistics?from=2026-06-01")).body.days).toMatchObject([
    { date: "2026-06-01", orders: 1, spent: "3.50" },
    { date: "2026-06-02", orders: 1, spent: "7.00" },
  ]);
  clock.advance(DAY_MS);
  expect((await buyer.get("/statistics")).body.days).toHaveLength(30);
  expect((await buyer.get("/statistics?from=2020-01-01")).fields).toEqual(["from"]);
});

test("a batch is all or nothing, or each order on its own", async () => {
  const { shop, reseller } = await runApi();
  await givenProduct(shop, { keys: 3 });
  const buyer = await reseller();
  const orders = [{ sku, quantity: 2 }, { sku, quantity: 2 }, { sku }];
  const refused = await buyer.post("/batch-orders", { orders });
  expect(refused.body.error).toMatchObject({ code: "out_of_stock", details: { index: 1 } });
  expect((await buyer.post("/batch-orders", { orders: [{ sku }, {}] })).fields).toEqual(["orders[1].sku"]);
  expect((await buyer.post("/batch-orders", { orders: Array(101).fill({ sku }) })).fields).toEqual([
    "orders",
  ]);
  expect(await balanceOf(shop, buyer)).toBe("100.00");

  const send = () =>
    buyer.post("/batch-orders", { orders, mode: "independent" }, { headers: { "idempotency-key": "b" } });
  const { status, body } = await send();
  expect([status, body.placed, body.results[1].error.code]).toEqual([201, 2, "out_of_stock"]);
  expect(await send()).toMatchObject({ status: 200, body });
  expect((await buyer.get(`/batch-orders/${body.id}`)).body).toEqual(body);
  expect(await balanceOf(shop, buyer)).toBe("89.50");
});

test("a page of orders or events ends early when it holds many keys, and the cursor loses none", async () => {
  const { shop, reseller } = await runApi();
  await givenProduct(shop, { keys: 10_002, price: "0.0035" });
  const buyer = await reseller();
  await buyer.post("/orders", { sku });
  expect((await buyer.post("/orders", { sku, quantity: 10_000 })).body.total).toBe("35.00");
  await buyer.post("/orders", { sku });
  for (const path of ["/orders?", "/events?type=order.placed&"]) {
    const first = (await buyer.get(path)).body;
    const second = (await buyer.get(`${path}cursor=${first.next_cursor}`)).body;
    const sizes = [first, second].map(({ data }) => data.map((entry) => (entry.data ?? entry).items.length));
    expect([sizes, second.next_cursor]).toEqual([[[1, 10_000], [1]], null]);
  }
});
