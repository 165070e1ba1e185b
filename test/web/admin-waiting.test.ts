import { expect, test, vi } from "vitest";
import { getProduct } from "../../src/shop/catalog/product.js";
import { openClaim } from "../../src/shop/orders/warranty.js";
import type { SupplierAdapter } from "../../src/shop/suppliers/adapter.js";
import { addSupplier, getSupplier } from "../../src/shop/suppliers/supplier-records.js";
import { balanceOf, CLI, givenProduct, givenSettings, usd } from "../support/fixtures.js";
import { openSite } from "./site.js";

test("a manual top-up goes from the portal to a review, is credited once by two admins, and can be reversed", async () => {
  const { shop, staff, customer } = await openSite();
  await givenSettings(shop, { "topup.manual.instructions": "Pay to account 42." });
  const [owner, manager, buyer] = [await staff(), await staff("manager"), await customer()];
  expect((await buyer.submit("/portal/topup", "request", { amount: "0.10" })).errorAt("amount")).toContain(
    "smallest top-up",
  );
  await buyer.submit(await buyer.submit("/portal/topup", "request", { amount: "40" }), "txid", {
    txid: "Ref 7",
  });

  expect((await owner.open("/admin")).text).toContain("Top-ups to review 1");
  const path = (await owner.open("/admin/waiting")).links.find((link) => link.includes("trf_")) as string;
  const [first, second] = [await owner.open(path), await manager.open(path)];
  expect((await owner.submit(first, "credit", { account: "@nobody" })).errorAt("account")).toContain(
    "No account",
  );
  expect((await owner.submit(first, "credit", { amount: "39" })).text).toContain(
    "$39.00 was credited to Buyer.",
  );
  expect((await manager.submit(second, "credit")).text).toContain("already credited");
  expect(await balanceOf(shop, buyer)).toBe("39.00");
  expect((await owner.open("/admin")).text).toContain("Top-ups $39.00");

  await owner.submit(path, "reverse");
  await owner.submit(path, "reject");
  expect(await balanceOf(shop, buyer)).toBe("0.00");
  expect((await owner.open("/admin/topups?status=rejected")).text).toContain("Ref 7");
});

test("support delivers part of a manual order, and a manager settles its claim and refunds the rest", async () => {
  const { shop, staff, customer, buy } = await openSite();
  const [support, manager, buyer] = [await staff("support"), await staff("manager"), await customer("30")];
  await givenProduct(shop, { price: "10", fulfilment: "manual", warrantyHours: 24 });
  const { id } = await buy(buyer, "GAME-60", { quantity: 3 });
  const path = `/admin/orders/${id}`;

  expect((await support.open("/admin/waiting")).links).toContain(path);
  await support.submit(path, "take");
  expect((await support.submit(path, "deliver", { items: "ONE\r\nTWO" })).errorAt("items")).toBe(
    "3 to deliver, but 2 given.",
  );
  await support.submit(path, "deliver", { items: "ONE\r\nTWO", quantity: "2" });
  expect(await balanceOf(shop, buyer)).toBe("10.00");

  await openClaim(shop, buyer.id, id, { reason: "It was used", positions: [1] });
  expect((await manager.open("/admin/waiting")).text).toContain("It was used");
  await manager.submit(path, "answer", { decision: "replace", items: "THREE" });
  expect((await buyer.open(`/portal/orders/${id}/goods`)).html).toBe("TWO\nTHREE\n");

  expect(
    (await manager.submit(path, "refund", { amount: "21", reason: "Sorry" })).errorAt("amount"),
  ).toContain("At most 20.00");
  await manager.submit(path, "refund", { reason: "Sorry" });
  expect(await balanceOf(shop, buyer)).toBe("30.00");
  expect((await manager.open(`/admin/orders?q=${id}`)).links).toContain(path);
  expect((await manager.open("/admin/orders?q=@nobody")).text).toContain("No orders to show.");
});

test("a supplier is synced and tuned, and an order with an unknown outcome is sent again, then cancelled", async () => {
  let sends = 0;
  const upstream: SupplierAdapter = {
    resendAfterMs: null,
    topsUpEsims: false,
    products: async () => [{ sku: "UP-1", name: "From upstream", cost: usd("2") }],
    place: async () => ({
      outcome: "unknown",
      reason: "No answer came",
      exchange: { sent: `Request ${++sends}`, received: "" },
    }),
  };
  const { shop, staff, customer, buy } = await openSite({ connectSupplier: () => upstream });
  const [owner, buyer] = [await staff(), await customer("10")];
  await addSupplier(shop, CLI, { name: "upstream", type: "http" });

  expect((await owner.submit("/admin/suppliers", "sync", { markup: "25" })).text).toContain("Synced: 1 new");
  expect((await getProduct(shop, "UP-1")).price).toBe(2_500_000);
  await owner.submit("/admin/suppliers", "tune", { concurrency: "1" });
  expect((await getSupplier(shop, "upstream")).concurrency).toBe(1);

  const path = `/admin/orders/${(await buy(buyer, "UP-1")).id}`;
  const held = (request: string) =>
    vi.waitFor(
      async () => expect((await owner.open(path)).text).toMatch(new RegExp(`Held.*${request}`)),
      30_000,
    );
  await held("Request 1");
  expect((await owner.open("/admin")).text).toMatch(
    /Unknown supplier outcomes 1.*upstream No answer came Unsteady/,
  );
  await owner.submit(path, "resend");
  await held("Request 2");
  await owner.submit(path, "cancel");
  expect(await balanceOf(shop, buyer)).toBe("10.00");
});
