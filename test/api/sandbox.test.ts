import { expect, test } from "vitest";
import { getProduct } from "../../src/shop/catalog/product.js";
import { SECOND_MS } from "../../src/shop/clock.js";
import { lastDays } from "../../src/shop/reports/calendar.js";
import { salesReport } from "../../src/shop/reports/sales.js";
import { eventually, runApi } from "../support/api.js";
import { balanceOf, givenProduct, givenSettings } from "../support/fixtures.js";
import { scriptedRail } from "../support/scripted-rail.js";
import { fakeClock } from "../support/shop.js";

const sku = "GAME-60";

async function sandboxShop() {
  const clock = fakeClock();
  const api = await runApi({ clock, rails: [scriptedRail(clock).rail] });
  await givenProduct(api.shop, { keys: 5, afterNote: "For real buyers" });
  const live = await api.reseller();
  return { ...api, clock, live, sandbox: await api.keyFor(live, { isTest: true }) };
}

test("a test key buys made-up goods with play money, and touches nothing real", async () => {
  const { shop, clock, live, sandbox, admin } = await sandboxShop();
  const order = (await sandbox.post("/orders", { sku, quantity: 2, external_id: "same", wait: 30 })).body;
  expect(order).toMatchObject({
    status: "completed",
    livemode: false,
    balance_after: "9993.00",
    after_note: "",
  });
  expect(order.items.map((item) => item.text.slice(0, 5))).toEqual(["TEST-", "TEST-"]);
  await sandbox.post("/balance/consume", { amount: 50 });

  expect([(await getProduct(shop, sku)).stock, await balanceOf(shop, live)]).toEqual([5, "100.00"]);
  expect((await salesReport(shop, lastDays("day", clock.now(), "UTC"))).total.orders).toBe(0);
  expect((await (await admin()).get("/admin/orders")).body.data).toEqual([]);
  expect((await live.get("/me")).body).toMatchObject({ total_spent: "0.00", api: { calls: 0 } });
  expect((await live.get("/events?type=order.placed")).body.data).toEqual([]);
  expect((await live.get(`/orders/${order.id}`)).status).toBe(404);
  const real = await live.post("/orders", { sku, external_id: "same" });
  expect([real.status, (await sandbox.get(`/orders/${real.body.id}`)).status]).toEqual([201, 404]);
});

test("a test key can ask for a failed, partial or slow order", async () => {
  const { clock, sandbox } = await sandboxShop();
  const order = async (sandbox_outcome: string, wait: number) =>
    (await sandbox.post("/orders", { sku, quantity: 2, sandbox_outcome, wait })).body;
  expect(await order("failed", 30)).toMatchObject({ status: "failed", refunded: "7.00" });
  expect(await order("partial", 30)).toMatchObject({ status: "partially_completed", refunded: "3.50" });
  const slow = await order("slow", 0.2);
  expect(slow.status).toBe("pending");
  clock.advance(15 * SECOND_MS);
  expect((await sandbox.get(`/orders/${slow.id}?wait=30`)).body.status).toBe("completed");
});

test("a test key is never shown where real money goes, and its top-ups pay themselves", async () => {
  const { shop, clock, sandbox } = await sandboxShop();
  await givenSettings(shop, { "topup.manual.instructions": "shop-address at the bank" });
  const replies = [
    await sandbox.get("/topup/addresses"),
    await sandbox.post("/balance/topup", { method: "tron", amount: 30 }),
    await sandbox.post("/orders", { sku, payment_method: "tron" }),
  ];
  expect(replies.map((reply) => reply.status)).toEqual([200, 201, 201]);
  clock.advance(2 * SECOND_MS);
  await eventually(async () => (await sandbox.get(`/topup/${replies[1].body.id}`)).body.status).toBe(
    "credited",
  );
  for (const { text } of [...replies, await sandbox.get("/events")])
    expect(text).not.toContain("shop-address");
  expect((await sandbox.post("/topup/submit_txid", { txid: "a".repeat(64) })).outcome).toBe("403 forbidden");
});
