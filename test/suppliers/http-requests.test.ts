import { createHash, createHmac } from "node:crypto";
import fc from "fast-check";
import { afterEach, beforeEach, describe, expect, it } from "vitest";
import { dollars } from "../../src/shop/money.js";
import type { SupplierOrder } from "../../src/shop/suppliers/adapter.js";
import { connectSupplier } from "../../src/suppliers/connect.js";
import { type LoopbackServer, type Received, startLoopbackServer } from "./loopback-server.js";
import { newOrder } from "./orders.js";

const KEY = "key/with+odd chars";
const SECRET = "secret-0001";
const REPLY = {
  status: "state",
  delivered: ["done"],
  refused: [],
  receipt: "Done {{fields.absent}}",
  cost: "cost",
};

let server: LoopbackServer;
let replyBody: string;

beforeEach(async () => {
  replyBody = '{"state":"done"}';
  server = await startLoopbackServer((_, response) => response.end(replyBody));
});
afterEach(() => server.close());

async function place(call: object, order: Partial<SupplierOrder> = {}, rest: object = {}) {
  const config = { ...rest, place: { method: "POST", url: "/buy", reply: REPLY, ...call } };
  const connection = { url: server.url, key: KEY, secret: SECRET, config, timeoutMs: 30_000 };
  const answer = await connectSupplier({ type: "http", ...connection }).place(newOrder("A", order));
  return { answer, request: server.requests.at(-1) as Received };
}

describe("a buyer's text", () => {
  const awkward = fc.constantFrom(
    '"',
    "\\",
    "&x=1",
    "/../",
    "?",
    "#",
    "%2e",
    "\r\n",
    "{{secret}}",
    "$&",
    "好",
    " ",
  );
  const texts = fc
    .array(fc.oneof(awkward, fc.string()), { maxLength: 6 })
    .map((parts) => `a${parts.join("")}`);

  it.each(["json", "form"])(
    "arrives as it was typed, in the path, the query and a %s body",
    async (format) => {
      const call = {
        url: "/to/{{fields.x}}?a={{fields.x}}",
        query: { b: "{{fields.x}}" },
        body: { c: "<{{fields.x}}>" },
      };
      const arrives = async (x: string) => {
        const { request } = await place(call, { fields: { x } }, { format });
        const body =
          format === "json"
            ? Object.entries(JSON.parse(request.body))
            : [...new URLSearchParams(request.body)];
        expect(request.path.split("/").map(decodeURIComponent)).toEqual(["", "to", x]);
        expect([...request.query, ...body]).toEqual(Object.entries({ a: x, b: x, c: `<${x}>` }));
      };
      await fc.assert(fc.asyncProperty(texts, arrives), { numRuns: 40 });
    },
  );

  it.each([
    [
      "a line break in a header",
      { headers: { "X-Player": "{{fields.x}}" } },
      { fields: { x: "1\r\nX-Admin: 1" } },
    ],
    ["dots in a path", { url: "/players/{{fields.x}}/buy" }, { fields: { x: ".." } }],
    ["text where a number must be", { body: { id: "{{fields.x|number}}" } }, { fields: { x: '1,"num":9' } }],
    ["a missing field", { body: { id: "{{fields.constructor}}" } }, {}],
    ["a quantity that the call does not send", {}, { quantity: 2 }],
    ["an amount that the call does not send", {}, { amount: dollars(5) }],
  ])("refuses %s before anything is sent", async (_, call, order) => {
    expect((await place(call, order)).answer.outcome).toBe("refused");
    expect(server.requests).toEqual([]);
  });
});

describe("templates", () => {
  it("write numbers digit for digit, nest groups and drop absent optional members", async () => {
    const body = {
      id: "{{fields.id|number}}",
      sum: "{{amount|number}}",
      list: ["{{fields}}", 1],
      no: "{{iccid|optional}}",
    };
    const { request } = await place({ body }, { fields: { id: "12345678901234567891" }, amount: dollars(5) });
    expect(request.body).toBe(
      '{"id":12345678901234567891,"sum":5.00,"list":[{"id":"12345678901234567891"},1]}',
    );
  });

  it("carry credentials in a header, the query or the body, and keep them out of the exchange", async () => {
    const auth = {
      headers: { Authorization: "Basic {{basic_auth}}" },
      query: { k: "{{key}}" },
      body: { s: "{{secret}}" },
    };
    replyBody = JSON.stringify({ state: KEY }).replace("/", "\\/");
    const { request, answer } = await place({}, {}, { auth });
    expect(request.headers.authorization).toBe(`Basic ${btoa(`${KEY}:${SECRET}`)}`);
    expect([request.query.get("k"), request.body]).toEqual([KEY, `{"s":"${SECRET}"}`]);
    expect(answer).toMatchObject({
      reason: "The supplier answered HIDDEN (HTTP 200).",
      exchange: {
        sent: `POST ${server.url}/buy?k=HIDDEN\n{"s":"HIDDEN"}`,
        received: 'HTTP 200\n{"state":"HIDDEN"}',
      },
    });
  });

  it("sign a sorted form with nested names as PHP does", async () => {
    const signature = { algorithm: "md5", text: "{{sorted_params}}&key={{secret}}", encoding: "upper_hex" };
    const body = { sku_id: "7", sku: { z: "1", a: "好 +" }, empty: "", app: 5 };
    const { request } = await place(
      { body },
      {},
      { format: "form", auth: { body: { sign: "{{signature}}" }, signature } },
    );
    const expected = createHash("md5")
      .update(`app=5&sku[z]=1&sku[a]=好 +&sku_id=7&key=${SECRET}`)
      .digest("hex");
    expect(new URLSearchParams(request.body).get("sign")).toBe(expected.toUpperCase());
  });

  it("sign the method, path, query and the body's hash", async () => {
    const text = "{{method}} {{path}} {{query}} {{body_sha256}} {{nonce}}";
    const signature = { algorithm: "sha512", hmac_key: "{{secret}}", text, encoding: "base64" };
    const auth = { headers: { nonce: "{{nonce}}" }, query: { sign: "{{signature}}" }, signature };
    const { request } = await place({ query: { a: "1" }, body: { b: 2 } }, {}, { auth });
    const signed = `POST /buy a=1 ${createHash("sha256").update('{"b":2}').digest("hex")} ${request.headers.nonce}`;
    expect(request.query.get("sign")).toBe(createHmac("sha512", SECRET).update(signed).digest("base64"));
  });
});

it.each([
  ["1.005", 1_005_000],
  ['"4.35"', 4_350_000],
  ["0.29999999999999999", 300_000],
  ["3.5E-5", 35],
  ["1e3", 1_000_000_000],
  ["0", 0],
  ["-1", undefined],
  ["1e30", undefined],
  ['"1,50"', undefined],
  ['""', undefined],
  ["null", undefined],
])("reads the cost %s as %s millionths", async (cost, expected) => {
  replyBody = `\uFEFF{"state":"done","cost":${cost}}`;
  expect((await place({})).answer).toMatchObject({ outcome: "delivered", cost: expected });
});
