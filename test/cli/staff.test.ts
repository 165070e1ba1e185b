import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { packagePath } from "../../src/package-path.js";
import { placeOrder } from "../../src/shop/orders/place.js";
import { reportManualPayment } from "../../src/shop/topups/manual.js";
import { requestTopup } from "../../src/shop/topups/request.js";
import { call } from "../faults/trade.js";
import { balanceOf, givenAccount, givenProduct, givenSettings, usd } from "../support/fixtures.js";
import { runShop } from "../support/shop.js";
import { openShell } from "./shell.js";

async function besideShop() {
  const shell = await openShell();
  const { shop, url } = await runShop(shell.env);
  return { ...shell, shop, url, buyer: await givenAccount(shop, "100") };
}

it("delivers, refunds and cancels orders", async () => {
  const { json, run, shop, buyer } = await besideShop();
  await givenProduct(shop, { fulfilment: "manual", price: "10" });
  const buy = async (quantity: number) =>
    (await placeOrder(shop, buyer.id, { product: "GAME-60", quantity, source: "api" })).order.id;
  const [first, second] = [await buy(3), await buy(1)];

  expect(await json(`order deliver ${first} A B --quantity 2`)).toMatchObject({
    status: "partially_completed",
    refunded: "10.00",
  });
  await json(`order refund ${first} --amount 1.50 --reason Late`);
  expect((await json("order list --status pending")).data).toMatchObject([{ id: second }]);
  expect((await run(`order retry ${second}`)).stderr).toBe("That cannot be done: the order is pending.\n");
  await json(`order cancel ${second}`);
  expect((await run(`order show ${first}`)).stdout).toMatch(/^items +text=A\n +text=B$/m);
  expect(await balanceOf(shop, buyer)).toBe("81.50");
});

it("rejects, assigns and reverses a transfer", async () => {
  const { json, shop, buyer } = await besideShop();
  await givenSettings(shop, { "topup.manual.instructions": "Pay by bank" });
  const request = await requestTopup(shop, buyer.id, { method: "manual", amount: usd("20") });
  await reportManualPayment(shop, buyer.id, request.id, { reference: "Bank 1" });

  const [{ id }] = (await json("topup list --status in_review")).data;
  expect((await json(`topup show ${id}`)).candidates).toMatchObject([{ account_id: buyer.id }]);
  expect((await json(`topup reject ${id}`)).status).toBe("rejected");
  await json(`topup assign ${id} ${buyer.id} --amount 19`);
  expect(await balanceOf(shop, buyer)).toBe("119.00");
  await json(`topup reverse ${id}`);
  expect(await balanceOf(shop, buyer)).toBe("100.00");
});

it("exits 1 when the ledger has a problem", async () => {
  const { run, shop, buyer } = await besideShop();
  await shop.db.write(({ sql }) =>
    sql
      .updateTable("accounts")
      .set({ balance: usd("101") })
      .execute(),
  );
  expect(await run("ledger check")).toMatchObject({ code: 1, stdout: expect.stringContaining(buyer.id) });
});

it("syncs another shop's products at a markup", async () => {
  const upstream = await besideShop();
  await givenProduct(upstream.shop, { price: "10", keys: 2 });
  const { key } = await upstream.json(`key add ${upstream.buyer.id}`);
  expect((await call(upstream.url, key, "/me")).status).toBe(200);

  const { json } = await openShell();
  await json(`supplier add up --type stallkeeper --url ${upstream.url} --key ${key}`);
  expect(await json("supplier sync up --markup 15")).toMatchObject({ created: 1 });
  expect((await json("catalog list")).data).toMatchObject([{ sku: "GAME-60", price: "11.50", stock: 2 }]);
});

it("reads a supplier's config as Windows saves it, and shows no credential", async () => {
  const { json, run, write } = await openShell();
  const add =
    "supplier add games --type http --url http://127.0.0.1:9 --key the-key --secret the-secret --config games.json";
  write("games.json", '{\n "auth": "the-secret",\n}');
  expect((await run(add)).stderr).toMatch(/^games\.json: This is not valid JSON at line 3\./);
  write(
    "games.json",
    Buffer.from(`\ufeff${readFileSync(packagePath("examples/suppliers/game-topup.json"))}`, "utf16le"),
  );
  await json(add);
  await json("supplier set games --concurrency 1 --low-balance 50");
  const { data } = await json("supplier list");
  expect(data).toMatchObject([{ name: "games", concurrency: 1, low_balance: "50.00" }]);
  expect(JSON.stringify(data)).not.toMatch(/the-(key|secret)/);
});
