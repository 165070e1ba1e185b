import { describe, expect, it } from "vitest";
import type { SupplierConnection } from "../../src/shop/suppliers/adapter.js";
import { connectSupplier } from "../../src/suppliers/connect.js";
import { exampleConfig } from "./stand-ins/example-config.js";

const GOOD = { url: "http://127.0.0.1:1", key: "key-0001", secret: "secret-0001", timeoutMs: 1000 };

function expectRefusal(connection: SupplierConnection, text: string) {
  expect(() => connectSupplier(connection)).toThrow(
    expect.objectContaining({ code: "invalid_request", message: expect.stringContaining(text) }),
  );
}

describe.each(["dujiao", "http"] as const)("a connection of type %s", (type) => {
  it.each([
    [{ url: undefined }, "--url"],
    [{ url: "shop.example.com" }, "url: Must be an address"],
    [{ url: "http://me:password@127.0.0.1" }, "url: Must hold no password"],
    [{ key: undefined }, "--key"],
    [{ secret: "" }, "--secret"],
    [{ secret: "pasted\n" }, "secret: Must be printable"],
  ])("is refused with %j", (change, text) => {
    expectRefusal({ ...GOOD, type, config: exampleConfig("game-topup"), ...change }, text);
  });
});

describe("a config file", () => {
  it("is needed", () => expectRefusal({ ...GOOD, type: "http" }, "--config"));

  it.each([
    ["place.url", undefined, "config.place.url: Is missing."],
    ["place.url", "https://{{fields.host}}/buy", "config.place.url: Must start with /"],
    ["place.url", "http://127.0.0.1:99999/buy", "config.place.url: Must start with /"],
    ["place.method", "FETCH", "config.place.method: "],
    ["place.bdoy", {}, 'config.place: Unrecognized key: "bdoy"'],
    ["place.body.product", "{{skew}}", "config.place.body.product: {{skew}} is not known"],
    ["place.body.product", "{{sku|upper}}", "config.place.body.product: |upper is not known"],
    ["place.body.client_reference", "fixed", "config.place: Must send {{reference}}"],
    ["place.reply.receipt", "{{secret}}", "config.place.reply.receipt: {{secret}} is not known"],
    ["place.reply.goods_pattern", "(", "config.place.reply.goods_pattern: Must be a regular expression"],
    ["place.reply.cost", 5, "config.place.reply.cost: Must be a path"],
    ["place.reply.refused", ["success"], 'config.place.reply: "success" is in more than one'],
    ["place.reply", { status: "s", delivered: [1], refused: [] }, "config.place.reply: Give items"],
    ["place.reply.order_id", undefined, "config.place.reply.order_id: Is missing"],
    ["status", undefined, "config.place.reply.accepted: Needs a status call"],
    ["status.reply", {}, "config.status.reply.refused: Is missing."],
    ["status.body", { id: 1 }, "config.status.body: A GET has no body"],
    ["esim_topup.url", "/packages", "config.esim_topup: Must send {{iccid}}"],
    ["recipient.reply.status", undefined, "config.recipient.reply.status: Is needed"],
    ["auth.signature", undefined, "config.auth.signature: Is missing"],
    ["auth.headers", {}, "config.auth: Put {{signature}}"],
  ])("names the place when %s is %j", (path, value, text) => {
    const config = exampleConfig("game-topup");
    const names = path.split(".");
    const last = names.pop() ?? "";
    names.reduce((holder, name) => holder[name], config)[last] = value;
    expectRefusal({ ...GOOD, type: "http", config: JSON.parse(JSON.stringify(config)) }, text);
  });
});
