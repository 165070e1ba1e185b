import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { openApiDocument } from "../../src/api/openapi.js";
import { Stallkeeper } from "../../src/client/index.js";
import { packagePath } from "../../src/package-path.js";
import { typeOf } from "./schema-types.js";

/** The client's method for each operation. */
const METHODS: Record<string, string> = {
  getMe: "account.get",
  getUsage: "account.usage",
  getStatistics: "account.statistics",
  listCategories: "categories.list",
  listProductGroups: "productGroups.list",
  getProductGroup: "productGroups.get",
  listProducts: "products.list",
  getProduct: "products.get",
  getPricelist: "products.pricelist",
  verifyRecipient: "products.verifyRecipient",
  setRestockAlert: "products.setRestockAlert",
  removeRestockAlert: "products.removeRestockAlert",
  quoteOrder: "orders.quote",
  placeOrder: "orders.create",
  listOrders: "orders.list",
  getOrder: "orders.get",
  cancelOrder: "orders.cancel",
  placeBatch: "batchOrders.create",
  getBatch: "batchOrders.get",
  openWarrantyClaim: "warrantyClaims.create",
  listWarrantyClaims: "warrantyClaims.list",
  getEsim: "esims.get",
  topUpEsim: "esims.topUp",
  getBalance: "balance.get",
  listTransactions: "balance.transactions",
  checkBalance: "balance.check",
  consumeBalance: "balance.consume",
  listTopupMethods: "topups.methods",
  requestTopup: "topups.create",
  submitTxid: "topups.submitTxid",
  listTopups: "topups.list",
  getTopup: "topups.get",
  getDeveloper: "developer.get",
  updateDeveloper: "developer.update",
  setWebhook: "webhook.set",
  removeWebhook: "webhook.remove",
  rotateWebhookSecret: "webhook.rotateSecret",
  testWebhook: "webhook.test",
  listWebhookDeliveries: "webhook.deliveries",
  retryWebhookDelivery: "webhook.retry",
  listEvents: "events.list",
  getHealth: "service.health",
  getMyIp: "service.myIp",
};
/** The stream has tests of its own. The others are plain links, or not for resellers. */
const LEFT_OUT = ["streamEvents", "downloadFile", "getOpenApi", "receiveSupplierCallback"];

const document = JSON.parse(JSON.stringify(await openApiDocument("http://127.0.0.1:1")));
const operations = Object.keys(document.paths)
  .filter((path) => !path.startsWith("/v1/admin/"))
  .flatMap((path) =>
    Object.keys(document.paths[path]).map((verb) => ({ path, verb, ...document.paths[path][verb] })),
  )
  .filter(({ operationId }) => !LEFT_OUT.includes(operationId))
  .map((operation) => ({
    ...operation,
    method: METHODS[operation.operationId]?.split(".") ?? [],
    idCount: operation.path.split("{").length - 1,
  }));
const jsonOf = (part) => part?.content["application/json"].schema;

it("has a method for every reseller route, which calls that route with an id where it takes one", async () => {
  expect(Object.keys(METHODS).sort()).toEqual(operations.map(({ operationId }) => operationId).sort());
  for (const { path, verb, method, idCount, parameters = [] } of operations) {
    const requests: Request[] = [];
    const fetch = async (url, init) => {
      requests.push(new Request(url, init));
      return Response.json({});
    };
    const client = new Stallkeeper({ url: "http://127.0.0.1:1/v1/", fetch });
    const result = client[method[0]][method[1]](...Array(idCount).fill("a/b?"), {});
    await (result.page?.() ?? result);
    expect(
      requests.map((request) => [request.method, request.url, request.headers.has("idempotency-key")]),
    ).toEqual([
      [
        verb.toUpperCase(),
        `http://127.0.0.1:1${path.replace(/\{\w+\}/, "a%2Fb%3F")}`,
        parameters.some(({ name }) => name === "Idempotency-Key"),
      ],
    ]);
  }
});

function inputOf({ requestBody, parameters = [] }) {
  // The client reads JSON, so it offers no choice of format.
  const query = parameters.filter((parameter) => parameter.in === "query" && parameter.name !== "format");
  const properties = Object.fromEntries(query.map(({ name, schema }) => [name, schema]));
  return jsonOf(requestBody) ?? (query.length > 0 ? { type: "object", properties } : undefined);
}

/** A program that compiles only while the client's types and the document's are the same. */
function comparison(): string[] {
  const { schemas } = document.components;
  // The client narrows an event's data by its type, as the document does for each webhook.
  const Event = {
    anyOf: Object.keys(document.webhooks).map((type) => {
      const [, narrowed] = jsonOf(document.webhooks[type].post.requestBody).allOf;
      return { ...schemas.Event, properties: { ...schemas.Event.properties, ...narrowed.properties } };
    }),
  };
  const same = (name: string, ours: string, schema) =>
    `export const ${name}: Same<${ours}, ${typeOf(schema)}> = true;`;
  return [
    `import type { ErrorBody, Listing, Page, Stallkeeper } from "${packagePath("src/client/index.js")}";`,
    "type Filled<T> = T extends object ? { [Name in keyof T]-?: Filled<T[Name]> } : T;",
    "type Mutual<A, B> = [A, B] extends [B, A] ? true : false;",
    "type Same<A, B> = Mutual<A, B> & Mutual<Filled<A>, Filled<B>>;",
    "type Reply<T> = T extends Listing<infer Entry> ? Page<Entry> : Awaited<T>;",
    ...Object.entries({ ...schemas, Event }).map(([name, schema]) => `type Api${name} = ${typeOf(schema)};`),
    same("errors", "ErrorBody", schemas.Error),
    ...operations.flatMap((operation) => {
      const { operationId, method, idCount, responses } = operation;
      const type = `Stallkeeper["${method[0]}"]["${method[1]}"]`;
      const input = inputOf(operation);
      return [
        same(
          `${operationId}Reply`,
          `Reply<ReturnType<${type}>>`,
          jsonOf(responses[200] ?? responses[201] ?? responses[202]),
        ),
        ...(input
          ? [same(`${operationId}Input`, `NonNullable<Parameters<${type}>[${idCount}]>`, input)]
          : []),
      ];
    }),
  ];
}

it("has the very types of the OpenAPI document, for every input, reply, event and error", () => {
  const directory = mkdtempSync(join(tmpdir(), "stallkeeper-types-"));
  onTestFinished(() => rmSync(directory, { recursive: true }));
  const lines = comparison();
  writeFileSync(join(directory, "same.mts"), lines.join("\n"));
  const options = [
    "--noEmit",
    "--strict",
    "--skipLibCheck",
    "--module",
    "nodenext",
    "--target",
    "es2023",
    "--lib",
    "es2023",
  ];
  const types = ["--typeRoots", packagePath("node_modules/@types"), "--types", "node"];
  const tsc = spawnSync(packagePath("node_modules/.bin/tsc"), [...options, ...types, "same.mts"], {
    cwd: directory,
    encoding: "utf8",
  });
  const differing = tsc.stdout.replace(
    /^same\.mts\((\d+),/gm,
    (_, line) => `${lines[line - 1]?.split(":")[0]} (`,
  );
  expect({ differing, status: tsc.status }).toEqual({ differing: "", status: 0 });
});

it("imports nothing of the server", () => {
  const root = packagePath("src/client");
  const files = readdirSync(root, { recursive: true, encoding: "utf8" }).filter((name) =>
    name.endsWith(".ts"),
  );
  const outside = files.flatMap((file) =>
    [...readFileSync(join(root, file), "utf8").matchAll(/(?:from |import ?\(?)"(.+?)"/g)]
      .map(([, name = ""]) => (name.startsWith(".") ? join(root, dirname(file), name) : name))
      .filter((name) => !name.startsWith(`${root}/`) && !name.startsWith("node:")),
  );
  expect(new Set(outside)).toEqual(new Set(["standardwebhooks"]));
});
