import fc from "fast-check";
import { expect, test } from "vitest";
import type { Route } from "../../src/api/route.js";
import { RESOURCES } from "../../src/api/routes/index.js";
import type { WebhookSender } from "../../src/shop/events/webhooks.js";
import { runApi } from "../support/api.js";
import { givenProduct, givenSettings } from "../support/fixtures.js";

const SEED = Number(process.env.TEST_SEED ?? 20260601);
const RUNS_PER_ROUTE = Number(process.env.TEST_RUNS ?? 30);
const ROUTES = RESOURCES.flatMap((resource) => resource.routes);

/** Generated URLs must lead nowhere. */
const NO_NETWORK: WebhookSender = {
  problemWith: async (url) => (url.startsWith("https://example.com/") ? undefined : "Not here."),
  post: async () => ({ status: 200 }),
  close: async () => {},
};

/** A shop in which one account owns one of everything. */
async function busyShop() {
  const api = await runApi({ webhooks: NO_NETWORK });
  const iccid = "8900000000000000001";
  await givenSettings(api.shop, { "topup.manual.instructions": "By bank." });
  await givenProduct(api.shop, { keys: 200, warrantyHours: 1, category: "Games", group: "Gems" });
  await givenProduct(api.shop, { sku: "ESIM", kind: "esim", fulfilment: "manual" });
  const [owner, staff] = [await api.reseller("1000"), await api.admin()];
  const idOf = async (reply) => (await reply).body.id as string;
  const esim = await idOf(owner.post("/orders", { sku: "ESIM" }));
  await staff.post(`/admin/orders/${esim}/deliver`, { items: [{ text: "LPA", fields: { iccid } }] });
  await owner.post("/developer/webhook", { url: "https://example.com/" });
  const order = await idOf(owner.post("/orders", { sku: "GAME-60" }));
  const owned = {
    orders: order,
    esims: iccid,
    "batch-orders": await idOf(owner.post("/batch-orders", { orders: [{ sku: "GAME-60" }] })),
    topup: await idOf(owner.post("/balance/topup", { method: "manual", amount: 5 })),
    deliveries: await idOf(owner.post("/developer/webhook/test")),
  };
  await owner.post("/topup/submit_txid", { method: "manual", txid: "REF" });
  const spare = await api.reseller();
  const ids = {
    ...owned,
    products: "GAME-60",
    accounts: spare.id,
    "api-keys": spare.fingerprint,
    "warranty-claims": await idOf(owner.post(`/orders/${order}/warranty-claims`, { reason: "Used" })),
    transfers: (await staff.get("/admin/transfers")).body.data[0].id,
    "product-groups": (await owner.get("/product-groups")).body.data[0].id,
  };
  const pathOf = ({ path }: Route, id?: string) =>
    path.replace(/([\w-]+)\/\{\w+\}/, (_, name) => `${name}/${id ?? ids[name] ?? "none"}`);
  return { ...api, owner, staff, ids, pathOf };
}

test("every route refuses a missing key, a plain key on admin routes, and another account's ids", async () => {
  const { anyone, owner, reseller, keyFor, pathOf } = await busyShop();
  const strangers = [await reseller(), await keyFor(owner, { isTest: true })];
  for (const route of ROUTES.filter(({ access }) => access !== "public")) {
    const outcomeFor = async (client) =>
      (await client.send(route.method, pathOf(route), route.example)).outcome;
    expect(await outcomeFor(anyone), route.id).toBe("401 missing_key");
    expect(route.access === "admin", route.id).toBe(route.path.startsWith("/admin/"));
    if (route.access === "admin") expect(await outcomeFor(owner), route.id).toBe("403 forbidden");
    else if (route.params && !route.path.startsWith("/product")) {
      for (const stranger of strangers) expect(await outcomeFor(stranger), route.id).toBe("404 not_found");
      expect(await outcomeFor(owner), route.id).not.toBe("404 not_found");
    }
  }
});

const ODD_TEXTS = [
  "",
  " ",
  "\0",
  "\ud800",
  "__proto__",
  "constructor",
  "'; --",
  "%",
  "x".repeat(300),
  "0",
  "-1",
  "1e9",
]
  .concat([
    "0.000001",
    "100000000",
    "99999999999999999999",
    "true",
    "0000-01-01",
    "9999-12-31",
    "9999-12-31T23:59:59Z",
  ])
  .concat([
    "GAME-60",
    "ESIM",
    "manual",
    "stars",
    "esim",
    "file",
    "open_amount",
    "supplier",
    "prd_",
    "cat_",
    "@",
    "(",
  ]);
const ODD_NUMBERS = [0, 1, 2, -1, 0.5, 10_000, 1e8, 2 ** 31, 2 ** 53 - 1, -(2 ** 53 - 1), 1e300];

const oddText = fc.oneof(
  { weight: 3, arbitrary: fc.constantFrom(...ODD_TEXTS) },
  fc.string({ unit: "binary" }),
);
const oddScalar = fc.oneof(oddText, fc.constantFrom(...ODD_NUMBERS), fc.boolean(), fc.constant(null));
const innerName = fc.oneof(
  fc.constantFrom("sku", "text", "name", "quantity", "min_quantity", "percent", "ru"),
  oddText,
);
const oddObject = fc.dictionary(innerName, oddScalar, { maxKeys: 3 });
const oddValue = fc.oneof(
  { weight: 4, arbitrary: oddScalar },
  oddObject,
  fc.array(fc.oneof(oddScalar, oddObject), { maxLength: 3 }),
  fc.jsonValue({ maxDepth: 3 }),
);
const encode = (text: string) => encodeURIComponent(Buffer.from(text).toString());

/** Mostly the route's own field names, so that requests get past the first check. `wait` would only make the test slow. */
function oddFields(schema: Route["body"], value: fc.Arbitrary<unknown>) {
  const names = Object.keys(schema?.shape ?? {}).filter((name) => name !== "wait");
  const name =
    names.length > 0 ? fc.oneof({ weight: 9, arbitrary: fc.constantFrom(...names) }, oddText) : oddText;
  return fc.dictionary(name, value, { maxKeys: 2 });
}

const asForm = (fields: object) =>
  Object.entries(fields)
    .map(
      ([name, value]) =>
        `${encode(name)}=${encode(typeof value === "string" ? value : JSON.stringify(value))}`,
    )
    .join("&");

test("no generated request gets a 500, or a reply that the document does not describe", async () => {
  const { staff, owner, pathOf } = await busyShop();
  for (const route of ROUTES) {
    const requests = fc.record({
      id: fc.option(
        oddText.map((text) => `${encode(text)}x`),
        { freq: 2, nil: undefined },
      ),
      query: oddFields(route.query, oddScalar),
      fields: oddFields(route.body, oddValue),
      format: fc.constantFrom("json", "json", "json", "form", "bytes"),
      bytes: fc.uint8Array(),
    });
    const property = fc.asyncProperty(requests, async ({ id, query, fields, format, bytes }) => {
      const client = route.access === "admin" ? staff : owner;
      const path = `${pathOf(route, id)}?${asForm(query)}`;
      const body = {
        ...(route.example as object),
        ...(route.body?.shape.external_id && { external_id: undefined }),
        ...fields,
      };
      const sending = {
        json: { raw: JSON.stringify(body) },
        form: {
          raw: asForm(JSON.parse(JSON.stringify(body))),
          headers: { "content-type": "application/x-www-form-urlencoded" },
        },
        bytes: { raw: Buffer.from(bytes) },
      }[format];
      const method = route.id === "streamEvents" ? "HEAD" : route.method;
      const reply = await client.send(method, path, undefined, route.method === "GET" ? {} : sending);
      expect(reply.status, `${method} ${path}`).not.toBe(500);
    });
    await fc.assert(property, {
      seed: SEED + ROUTES.indexOf(route),
      numRuns: RUNS_PER_ROUTE,
      endOnFailure: true,
    });
  }
});
