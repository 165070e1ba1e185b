import { readFile } from "node:fs/promises";
import { packagePath } from "../../package-path.js";
import type { OpenApiDocument } from "../openapi.js";
import { STEPS, type Step } from "./postman-steps.js";

const ADMIN_PATH = "/v1/admin/";
/** What a person fills in. The other variables are set as the collection runs. */
const SETTINGS = ["apiKey", "secret", "allowLiveWrites", "webhookUrl", "txid", "adminKey", "adminSecret"];

const DESCRIPTION = `Set \`apiKey\` to a test key, and \`secret\` if it is signed. Then run the collection from top to bottom.

A request is skipped, with a line in the console, while a variable that it needs is empty: set \`webhookUrl\` to try webhooks.
A live key sends only GET requests until \`allowLiveWrites\` is \`true\`. Sealed keys do not work here.`;

/** The parts of an OpenAPI operation that a request is made from. */
interface Operation {
  method: string;
  path: string;
  operationId: string;
  tags: string[];
  summary: string;
  description?: string;
  security: object[];
  parameters?: { in: string; name: string; description?: string }[];
  requestBody?: { content: Record<string, { example?: object }> };
}

/** A Postman 2.1 collection with a request for each operation of the document. */
export async function postmanCollection(document: OpenApiDocument): Promise<object> {
  const operations = Object.entries(document.paths ?? {})
    .flatMap(([path, byMethod]) =>
      Object.entries(byMethod).map(
        ([method, rest]): Operation => ({ ...rest, path, method: method.toUpperCase() }),
      ),
    )
    // What is removed has to be used first.
    .sort((a, b) => Number(a.method === "DELETE") - Number(b.method === "DELETE"));
  const placeOrder = operations.find((operation) => operation.operationId === "placeOrder") as Operation;
  const itemsOf = (operation: Operation): object[] => {
    const step = STEPS[operation.operationId] ?? {};
    const { afterOrder } = step;
    const first = afterOrder ? [itemOf({ ...placeOrder, summary: afterOrder.name }, afterOrder)] : [];
    return [...first, itemOf(operation, step)];
  };
  const preparation = await readFile(packagePath("assets", "docs", "postman-prepare.js"), "utf8");
  return {
    info: {
      name: document.info.title,
      description: DESCRIPTION,
      schema: "https://schema.getpostman.com/json/collection/v2.1.0/collection.json",
    },
    variable: [
      { key: "baseUrl", value: document.servers?.[0]?.url },
      ...SETTINGS.map((key) => ({ key, value: "" })),
    ],
    event: [script("prerequest", preparation.split("\n"))],
    item: (document.tags ?? []).map(({ name, description }) => ({
      name,
      description,
      item: operations.filter((operation) => operation.tags.includes(name)).flatMap(itemsOf),
    })),
  };
}

const script = (listen: "prerequest" | "test", exec: string[]): object => ({
  listen,
  script: { type: "text/javascript", exec },
});

function itemOf(operation: Operation, step: Step): object {
  const { method, description, security, parameters = [] } = operation;
  const path = pathOf(operation.path, step);
  const body = step.body ?? operation.requestBody?.content["application/json"]?.example;
  const optional = (place: string): object[] =>
    parameters
      .filter((parameter) => parameter.in === place)
      .map(({ name, description }) => ({ key: name, value: "", description, disabled: true }));
  const key = path.startsWith(ADMIN_PATH) ? "{{adminKey}}" : "{{apiKey}}";
  return {
    name: operation.summary,
    event: scriptsOf(step),
    request: {
      method,
      description,
      header: [
        ...(security.length > 0 ? [{ key: "X-API-Key", value: key }] : []),
        ...(body ? [{ key: "Content-Type", value: "application/json" }] : []),
        ...optional("header"),
      ],
      url: {
        raw: `{{baseUrl}}${path}`,
        host: ["{{baseUrl}}"],
        path: path.split("/").slice(1),
        query: optional("query"),
      },
      body: body && {
        mode: "raw",
        raw: JSON.stringify(body, null, 2).replaceAll('"{{quantity}}"', "{{quantity}}"),
        options: { raw: { language: "json" } },
      },
    },
  };
}

/** `/batch-orders/{id}` takes `batchOrderId`. Admin routes have variables of their own, so a run feeds them nothing. */
function pathOf(template: string, step: Step): string {
  return template.replace(/([\w-]+)\/\{(\w+)\}/g, (_, list: string, name: string) => {
    const thing = list.replace(/ies$/, "y").replace(/s$/, "");
    const words = [
      ...(template.startsWith(ADMIN_PATH) ? ["admin"] : []),
      ...(name === "id" ? [thing] : []),
      name,
    ];
    const variable = words.join("-").replace(/[-_](\w)/g, (_, letter: string) => letter.toUpperCase());
    return `${list}/{{${step.id ?? variable}}}`;
  });
}

function scriptsOf({ needs, saves }: Step): object[] {
  const tests = [
    'pm.test("It succeeds", () => pm.response.to.be.success);',
    ...(saves ? ["const reply = pm.response.json();"] : []),
    ...Object.entries(saves ?? {}).map(
      ([name, value]) => `pm.collectionVariables.set("${name}", ${value} ?? "");`,
    ),
  ];
  const skip = [
    `if (!pm.variables.get("${needs}")) {`,
    `  console.warn("Skipped: set ${needs} first.");`,
    "  pm.execution.skipRequest();",
    "}",
  ];
  return [...(needs ? [script("prerequest", skip)] : []), script("test", tests)];
}
