import { once } from "node:events";
import { request } from "node:http";
import { expect, test } from "vitest";
import { StorageUnavailable } from "../../src/db/database.js";
import { runApi } from "../support/api.js";
import { balanceOf, givenProduct } from "../support/fixtures.js";

test("a body that cannot be read is refused with its cause, and buys nothing", async () => {
  const { shop, reseller } = await runApi();
  await givenProduct(shop, { keys: 5 });
  const buyer = await reseller();
  const send = (raw: string | Buffer) => buyer.post("/orders", undefined, { raw });
  const withMetadata = (json: string) => send(`{"sku":"GAME-60","metadata":${json}}`);

  for (const raw of ['{"sku":', "[]", "null", "sku=GAME-60", Buffer.from([0x7b, 0xff, 0x7d])])
    expect((await send(raw)).outcome, String(raw)).toBe("400 malformed_request");
  expect((await send('{"sku": sk_live_pasted}')).text).not.toContain("sk_live");
  expect((await withMetadata(`${"[".repeat(200_000)}${"]".repeat(200_000)}`)).outcome).toBe(
    "400 malformed_request",
  );
  expect((await withMetadata(`"${"x".repeat(1024 * 1024)}"`)).outcome).toBe("413 too_large");
  expect((await withMetadata(`[${"1,".repeat(400_000)}1]`)).outcome).toBe("413 too_large");
  for (const value of ['"a\\u0000b"', '"\\ud800"', "12345678901234567890"])
    expect((await withMetadata(`{"note":${value}}`)).fields, value).toEqual(["metadata.note"]);
  expect((await withMetadata('{"__proto__":{}}')).fields).toEqual(["metadata.__proto__"]);
  for (const form of ["sku=%E0", `a${"[b]".repeat(30)}=1`, "a=1&".repeat(6000)])
    expect((await buyer.form("/orders", form)).outcome).toBe("400 malformed_request");
  expect((await buyer.form("/orders", "sku=GAME-60&quantity=1&quantity=2&colour=")).fields).toEqual([
    "quantity",
    "colour",
  ]);
  expect((await buyer.post("/orders/ord_1/cancel", { why: "x" })).fields).toEqual(["why"]);
  expect(await balanceOf(shop, buyer)).toBe("100.00");

  expect((await send('\uFEFF{"sku":"GAME-60"}')).status).toBe(201);
  expect((await buyer.form("/orders", '{"sku":"GAME-60"}')).status).toBe(201);
  const batch = await buyer.form(
    "/batch-orders",
    "orders[0][sku]=GAME-60&orders[0][quantity]=2&orders[1][sku]=GAME-60",
  );
  expect(batch.body.placed).toBe(2);
});

test("a body of unstated length is refused once it passes 1 MB", async () => {
  const { url, reseller } = await runApi();
  const headers = { "x-api-key": (await reseller()).key };
  const sending = request(`${url}/v1/orders`, { method: "POST", headers });
  sending.write(Buffer.alloc(1024 * 1024 + 1, " "));
  const [response] = await once(sending, "response");
  expect(response.statusCode).toBe(413);
  sending.destroy();
});

test("an unknown path, a wrong method and a broken address get the one error shape", async () => {
  const buyer = await (await runApi()).reseller();
  for (const path of ["", "/nothing", "/orders//cancel", "/orders/a/b/c"])
    expect((await buyer.get(path)).outcome, path).toBe("404 not_found");
  const wrong = await buyer.send("PUT", "/orders", {});
  expect([wrong.outcome, wrong.headers.get("allow")]).toEqual(["405 method_not_allowed", "POST, GET"]);
  for (const path of ["/products/%E0%A4", "/orders/a%00b"])
    expect((await buyer.get(path)).outcome).toBe("400 malformed_request");
  expect((await buyer.get("/products?search=%00")).fields).toEqual(["search"]);
  expect((await buyer.get("/balance/")).status).toBe(200);
});

test("a fault tells the caller nothing of itself, and storage that is away is a 503", async () => {
  const faults = [new Error("password=hunter2"), new StorageUnavailable("The disk at /srv is full.")];
  const fail = () => Promise.reject(faults.shift());
  const { reseller } = await runApi({ webhooks: { problemWith: fail, post: fail, close: async () => {} } });
  const buyer = await reseller();
  for (const outcome of ["500 internal_error", "503 unavailable"]) {
    const reply = await buyer.post("/developer/webhook", { url: "https://hook.test/" });
    expect(reply.outcome).toBe(outcome);
    expect(reply.text).not.toMatch(/hunter2|srv/);
  }
});
