import { readFile } from "node:fs/promises";
import { z } from "zod";
import type {
  createDocument,
  ZodOpenApiOperationObject,
  ZodOpenApiPathsObject,
  ZodOpenApiResponsesObject,
} from "zod-openapi";
import { packagePath } from "../package-path.js";
import { EVENT_TYPES, type EventType } from "../shop/events/emit.js";
import { ERRORS, type ErrorCode } from "./errors.js";
import { INTRODUCTION } from "./introduction.js";
import { type Access, BASE_PATH, type Route } from "./route.js";
import { RESOURCES } from "./routes/index.js";
import { errorSchema } from "./schemas/error.js";
import { EVENTS, eventSchema } from "./schemas/event.js";
import { shortText, text } from "./schemas/values.js";

export type OpenApiDocument = ReturnType<typeof createDocument>;

const WITH_KEY: Record<string, string[]>[] = [{ apiKey: [] }, { bearer: [] }];
const SECURITY: Record<Access, typeof WITH_KEY> = {
  public: [],
  optional: [...WITH_KEY, {}],
  key: WITH_KEY,
  admin: WITH_KEY,
};

const KEY_ERRORS: ErrorCode[] = [
  "missing_key",
  "invalid_key",
  "missing_signature",
  "invalid_signature",
  "timestamp_expired",
  "key_disabled",
  "key_expired",
  "account_banned",
  "ip_not_allowed",
  "domain_not_allowed",
  "forbidden",
  "rate_limited",
  "api_disabled",
];

/** Generated from the route definitions, so it says what the API does. */
export async function openApiDocument(publicUrl: string): Promise<OpenApiDocument> {
  const { createDocument } = await import("zod-openapi");
  const { version } = JSON.parse(await readFile(packagePath("package.json"), "utf8"));
  const paths: ZodOpenApiPathsObject = {};
  for (const { name, routes } of RESOURCES) {
    for (const route of routes) {
      const path = BASE_PATH + route.path;
      paths[path] = { ...paths[path], [route.method.toLowerCase()]: operationOf(route, name) };
    }
  }
  return createDocument(
    {
      openapi: "3.1.0",
      info: {
        title: "Stallkeeper API",
        version,
        description: INTRODUCTION,
        license: { name: "MIT", identifier: "MIT" },
      },
      servers: [{ url: publicUrl }],
      tags: RESOURCES.map(({ name, description }) => ({ name, description })),
      paths,
      webhooks: Object.fromEntries(EVENT_TYPES.map((type) => [type, { post: webhookOf(type) }])),
      components: {
        securitySchemes: {
          apiKey: {
            type: "apiKey",
            in: "header",
            name: "X-API-Key",
            description: "An `sk_live_…` or `sk_test_…` key.",
          },
          bearer: { type: "http", scheme: "bearer", description: "The same key, as a bearer token." },
        },
      },
    },
    { override: ({ jsonSchema }) => dropNoise(jsonSchema) },
  );
}

/** Zod spells out the range of every integer and the grammar of every date, which tells a reader nothing. */
function dropNoise(schema: z.core.JSONSchema.BaseSchema): void {
  if (schema.minimum === Number.MIN_SAFE_INTEGER) delete schema.minimum;
  if (schema.maximum === Number.MAX_SAFE_INTEGER) delete schema.maximum;
  if (schema.format?.startsWith("date")) delete schema.pattern;
}

function operationOf(route: Route, tag: string): ZodOpenApiOperationObject {
  const headers = {
    ...route.headers,
    ...(route.isIdempotent && {
      "Idempotency-Key": "Makes a retry safe. It stands for `external_id` where that is left out.",
    }),
    ...(route.isCacheable && { "If-None-Match": "The `ETag` of the reply that you hold." }),
  };
  const described = (names: Record<string, string>, schema: z.ZodType): z.ZodObject =>
    z.object(
      Object.fromEntries(Object.entries(names).map(([name, about]) => [name, schema.describe(about)])),
    );
  return {
    operationId: route.id,
    tags: [tag],
    summary: route.summary.replaceAll("`", ""),
    description: route.description,
    security: SECURITY[route.access],
    requestParams: {
      path: described(route.params ?? {}, text),
      ...(route.query && { query: route.query }),
      header: described(headers, shortText.optional()),
    },
    requestBody: route.body && requestBodyOf(route, route.body),
    responses: { ...successesOf(route), ...failuresOf(route) },
  };
}

function requestBodyOf({ id, example }: Route, body: z.ZodObject): ZodOpenApiOperationObject["requestBody"] {
  const schema = body.meta({ id: `${id[0]?.toUpperCase()}${id.slice(1)}Request` });
  return {
    required: !body.safeParse({}).success,
    content: { "application/json": { schema, example }, "application/x-www-form-urlencoded": { schema } },
  };
}

function successesOf(route: Route): ZodOpenApiResponsesObject {
  const content = {
    ...(route.reply && { "application/json": { schema: route.reply } }),
    ...(route.mediaType && { [route.mediaType]: { schema: text } }),
  };
  const { status = 200 } = route;
  const description = { 200: "Done.", 201: "Made.", 202: "Accepted. The work goes on in the background." }[
    status
  ];
  return {
    ...(route.isIdempotent && { 200: { description: "A repeat: nothing was done twice.", content } }),
    [status]: { description, content },
    ...(route.headers?.Range && { 206: { description: "The range that was asked for.", content } }),
    ...(route.isCacheable && { 304: { description: "Nothing has changed." } }),
  };
}

function errorCodesOf(route: Route): Set<ErrorCode> {
  const hasKey = route.access !== "public";
  const hasBody = route.method !== "GET";
  const cases: [unknown, ErrorCode[]][] = [
    [true, ["internal_error", "unavailable", ...(route.errors ?? [])]],
    [hasKey, KEY_ERRORS],
    [hasKey && hasBody, ["nonce_reused", "decryption_failed", "invalid_request"]],
    [hasBody, ["malformed_request", "too_large"]],
    [route.params, ["malformed_request", "not_found"]],
    [route.query, ["invalid_request"]],
    [route.isIdempotent, ["idempotency_conflict"]],
    [!hasKey, ["method_not_allowed"]],
  ];
  return new Set(cases.flatMap(([applies, codes]) => (applies ? codes : [])));
}

function failuresOf(route: Route): ZodOpenApiResponsesObject {
  const byStatus = new Map<number, ErrorCode[]>();
  for (const code of errorCodesOf(route)) {
    const [status] = ERRORS[code];
    byStatus.set(status, [...(byStatus.get(status) ?? []), code]);
  }
  return Object.fromEntries(
    [...byStatus].map(([status, codes]) => [
      status,
      {
        description: codes.map((code) => `\`${code}\``).join(", "),
        content: { "application/json": { schema: errorSchema } },
        ...(status === 429 && { headers: z.object({ "Retry-After": z.int().describe("Seconds to wait.") }) }),
      },
    ]),
  );
}

function webhookOf(type: EventType): ZodOpenApiOperationObject {
  const { summary, data } = EVENTS[type];
  // By reference: a request's schema would otherwise be written out a second time, as input.
  const referTo = (schema: z.ZodType): { $ref: string } => ({
    $ref: `#/components/schemas/${schema.meta()?.id}`,
  });
  const narrowed = { type: "object" as const, properties: { type: { const: type }, data: referTo(data) } };
  return {
    operationId: `on${type.replace(/(?:^|[._])(\w)/g, (_, letter: string) => letter.toUpperCase())}`,
    summary,
    description:
      "Signed as Standard Webhooks describes. Delivery is at least once and in any order: ten tries over about three days, 10 seconds each, with no redirect followed.",
    security: [],
    requestParams: {
      header: z.object({
        "webhook-id": text.describe("The event's id."),
        "webhook-timestamp": text.describe("Unix seconds of this try."),
        "webhook-signature": text.describe("`v1,…`; two, joined by a space, for 24 hours after a rotation."),
      }),
    },
    requestBody: {
      required: true,
      content: { "application/json": { schema: { allOf: [referTo(eventSchema), narrowed] } } },
    },
    responses: {
      "2XX": { description: "You have it." },
      410: { description: "Send no more: your endpoint is disabled until you set it again." },
    },
  };
}
