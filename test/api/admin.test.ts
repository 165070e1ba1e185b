import { expect, test } from "vitest";
import { DAY_MS } from "../../src/shop/clock.js";
import { apiClient, runApi } from "../support/api.js";
import { fakeClock } from "../support/shop.js";

test("an admin key opens an account, funds it once, limits it and bans it, all on record", async () => {
  const { admin, keyFor } = await runApi();
  const staff = await admin();
  const { id } = (await staff.post("/admin/accounts", { name: "Reseller", telegram_id: 42 })).body;
  const buyer = await keyFor({ id });
  const credit = () =>
    staff.post(
      "/admin/accounts/42/credit",
      { amount: "25", reason: "Invoice" },
      { headers: { "idempotency-key": "i" } },
    );
  expect([(await credit()).status, (await credit()).status]).toEqual([201, 200]);
  const debit = (amount) => staff.post(`/admin/accounts/${id}/debit`, { amount, reason: "Fee" });
  expect((await debit(30)).outcome).toBe("402 insufficient_balance");
  expect((await debit(-5)).fields).toEqual(["amount"]);
  expect((await debit(5)).body.balance_after).toBe("20.00");
  expect((await staff.patch(`/admin/accounts/${id}`, { credit_limit: 10 })).body.available).toBe("30.00");
  expect((await staff.get(`/admin/accounts/${id}/transactions`)).body.data).toHaveLength(2);

  await staff.post(`/admin/accounts/${id}/ban`);
  expect((await buyer.get("/balance")).outcome).toBe("403 account_banned");
  expect((await staff.get("/admin/accounts?search=resell")).body.data).toMatchObject([{ id, banned: true }]);
  await staff.post(`/admin/accounts/${id}/unban`);
  expect((await staff.get(`/admin/accounts/${id}`)).body.banned).toBe(false);

  const audit = (await staff.get(`/admin/api-audit?subject=${id}`)).body.data;
  const actions = ["unban", "ban", "credit_limit", "debit", "credit", "add"].map((name) => `account.${name}`);
  expect(audit).toMatchObject(
    actions.map((action) => ({ action, via: "admin_key", details: { admin_key: staff.fingerprint } })),
  );
});

test("an admin key makes, renews, disables and revokes keys, and never shows one twice", async () => {
  const clock = fakeClock();
  const api = await runApi({ clock });
  const [staff, { id }] = [await api.admin(), await api.reseller()];
  const made = (await staff.form("/admin/api-keys", `account_id=${id}&signed=true&expires_in_days=1`)).body;
  const path = `/admin/api-keys/${made.fingerprint}`;
  const buyer = apiClient(api, made);
  expect((await buyer.get("/developer/me")).body).toMatchObject({
    signed: true,
    read_limit: 60,
    write_limit: 20,
  });

  clock.advance(DAY_MS);
  expect((await staff.get(path)).body.status).toBe("expired");
  await staff.patch(path, { expires_in_days: null, write_limit: 600 });
  expect((await buyer.get("/developer/me")).body).toMatchObject({ expires_at: null, write_limit: 600 });
  expect((await staff.patch(path, { allowed_ips: ["10.0.0.0/33"] })).fields).toEqual(["allowed_ips"]);
  expect((await staff.post(`${path}/disable`)).body.status).toBe("disabled");
  expect((await staff.post(`${path}/enable`)).body.status).toBe("active");
  expect((await staff.get(`${path}/usage`)).body.calls).toBe(2);
  expect((await staff.get(`/admin/api-calls?fingerprint=${made.fingerprint}`)).body.data).toHaveLength(2);
  expect((await staff.get("/admin/metrics")).text).toContain('route="GET /v1/developer/me",status="200"} 2');
  expect((await staff.delete(path)).body.status).toBe("revoked");
  expect((await staff.post(`${path}/enable`)).outcome).toBe("409 wrong_state");

  const keys = await staff.get(`/admin/api-keys?account_id=${id}&include_revoked=true`);
  expect(keys.body.data).toHaveLength(2);
  for (const { text } of [keys, await staff.get("/admin/api-audit")])
    expect(text).not.toMatch(new RegExp(`${made.key}|${made.secret}`));
});

test("an admin key adds a product and its stock, changes it and takes it off sale", async () => {
  const { admin, reseller } = await runApi();
  const [staff, buyer] = [await admin(), await reseller()];
  const made = await staff.post("/admin/products", {
    sku: "CARD",
    name: "Card",
    price: "10",
    cost: "8",
    quantity_discounts: [{ min_quantity: 2, percent: 2.5 }],
    translations: { ru: { name: "Карта" } },
  });
  expect(made.body).toMatchObject({ cost: "8.00", stock: 0, on_sale: true });
  expect((await staff.post("/admin/products", { name: "Card" })).fields).toEqual(["sku", "price"]);

  const stock = (body) => staff.post("/admin/products/CARD/stock", body);
  const items = ["001", { text: "002", fields: { pin: "07" } }, "003", "001"];
  expect((await stock({ items: [123] })).fields).toEqual(["items[0]"]);
  expect((await stock({ items, dry_run: true })).body).toMatchObject({ added: 3, stock: 0 });
  expect((await stock({ items })).body).toEqual({
    added: 3,
    duplicates: 1,
    duplicate_positions: [4],
    stock: 3,
  });
  expect((await buyer.post("/orders", { sku: "CARD", quantity: 2 })).body).toMatchObject({
    total: "19.50",
    items: [{ text: "001" }, items[1]],
  });
  const withdrawn = await staff.post("/admin/products/CARD/stock/withdraw", { items: ["001", "003"] });
  expect(withdrawn.body).toEqual({ withdrawn: ["003"], stock: 0 });

  await staff.patch("/admin/products/CARD", { price: 9, cost: null });
  expect((await buyer.get("/products/CARD?locale=ru")).body).toMatchObject({ name: "Карта", price: "9.00" });
  await staff.patch("/admin/products/CARD", { visibility: "hidden" });
  expect((await buyer.get("/products/CARD")).status).toBe(404);
  expect((await staff.get("/admin/products?max_stock=0")).body.data).toMatchObject([
    { on_sale: false, cost: null },
  ]);
  expect((await staff.get("/admin/products/CARD")).body.visibility).toBe("hidden");
});
