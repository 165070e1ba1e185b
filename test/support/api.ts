import { createCipheriv, createDecipheriv, createHmac, randomBytes, randomUUID } from "node:crypto";
import { Ajv2020 } from "ajv/dist/2020.js";
import addFormats from "ajv-formats";
import { expect, onTestFinished } from "vitest";
import { openApiDocument } from "../../src/api/openapi.js";
import type { Surroundings } from "../../src/open-shop.js";
import { type KeyDraft, mintKey } from "../../src/shop/accounts/key-minting.js";
import { checkLedger } from "../../src/shop/ledger/check.js";
import type { Shop } from "../../src/shop/shop.js";
import { testEnvironment } from "./environment.js";
import { CLI, givenAccount } from "./fixtures.js";
import { runShop } from "./shop.js";

export const apiDocument = JSON.parse(JSON.stringify(await openApiDocument("https://shop.test")));

const ajv = new Ajv2020({ strict: false });
addFormats.default(ajv);
ajv.addSchema(apiDocument, "api");

/** `place` is the way to a schema within the document. */
export function expectToFit(place: string[], value: unknown): void {
  const pointer = place.map((part) => encodeURIComponent(part.replaceAll("/", "~1"))).join("/");
  const validate = ajv.getSchema(`api#/${pointer}`);
  if (!validate) throw new Error(`The document has no ${place.join(" > ")}`);
  if (!validate(value)) throw new Error(`${place.join(" > ")}: ${JSON.stringify(validate.errors)}`);
}

function documentedPath(path: string): string | undefined {
  const bare = path.replace(/\/?(\?.*)?$/s, "");
  if (bare in apiDocument.paths) return bare;
  return Object.keys(apiDocument.paths).find((pattern) =>
    new RegExp(`^${pattern.replace(/\{\w+\}/g, "[^/]+")}$`).test(bare),
  );
}

/** The status, the media type, the body and an error's code must all be in the OpenAPI document. */
function expectDocumented(method: string, path: string, status: number, type: string, body): void {
  const pattern = documentedPath(path) ?? "";
  const operation = apiDocument.paths[pattern]?.[method];
  if (method === "options" || method === "head") return;
  if (!operation) {
    expectToFit(["components", "schemas", "Error"], body);
    return;
  }
  const response = operation.responses[status];
  if (!response)
    throw new Error(`${method} ${path} is not documented to answer ${status}: ${JSON.stringify(body)}`);
  if (status === 304) return;
  expectToFit(["paths", pattern, method, "responses", String(status), "content", type, "schema"], body);
  if (status >= 400) expect(response.description).toContain(`\`${body.error.code}\``);
}

export interface Credentials {
  key?: string;
  secret?: string;
  encryptionKey?: string;
}

export interface Sending {
  headers?: Record<string, string>;
  /** Sent as it is, in place of JSON and with no seal. */
  raw?: string | Buffer;
  signal?: AbortSignal;
}

export const hmac = (secret: string, text: string) => createHmac("sha256", secret).update(text).digest("hex");

function seal(encryptionKey: string, plain: string): string {
  const iv = randomBytes(12);
  const cipher = createCipheriv("aes-256-gcm", Buffer.from(encryptionKey, "base64"), iv);
  const bytes = Buffer.concat([iv, cipher.update(plain), cipher.final(), cipher.getAuthTag()]);
  return JSON.stringify({ data: bytes.toString("base64") });
}

function unseal(encryptionKey: string, data: string): string {
  const bytes = Buffer.from(data, "base64");
  const decipher = createDecipheriv(
    "aes-256-gcm",
    Buffer.from(encryptionKey, "base64"),
    bytes.subarray(0, 12),
  );
  decipher.setAuthTag(bytes.subarray(-16));
  return Buffer.concat([decipher.update(bytes.subarray(12, -16)), decipher.final()]).toString();
}

/** Calls the API over HTTP as a reseller would, with paths below /v1, and checks every reply against the document. */
export function apiClient(
  { url, shop }: { url: string; shop: Pick<Shop, "clock"> },
  credentials: Credentials = {},
) {
  const { key, secret, encryptionKey } = credentials;

  /** The bare response, for streams. */
  function open(method: string, path: string, json?: unknown, sending: Sending = {}) {
    const plain = json === undefined ? undefined : JSON.stringify(json);
    const body = sending.raw ?? (plain && encryptionKey ? seal(encryptionKey, plain) : plain);
    const headers: Record<string, string> = {
      ...(key && { "x-api-key": key }),
      ...(body !== undefined && { "content-type": "application/json" }),
      ...(secret && { "x-timestamp": String(Math.floor(shop.clock.now() / 1000)), "x-nonce": randomUUID() }),
      ...sending.headers,
    };
    const signed = [headers["x-timestamp"], headers["x-nonce"], method, `/v1${path}`, body ?? ""].join("\n");
    if (secret) headers["x-signature"] ??= hmac(secret, signed);
    return fetch(`${url}/v1${path}`, { method, headers, body, signal: sending.signal });
  }

  async function send(method: string, path: string, json?: unknown, sending: Sending = {}) {
    const response = await open(method, path, json, sending);
    const { status, headers } = response;
    const bytes = Buffer.from(await response.arrayBuffer());
    const text = bytes.toString();
    let type = headers.get("content-type")?.split(";")[0] ?? "";
    let body = type === "application/json" && text ? JSON.parse(text) : text;
    if (encryptionKey && typeof body.data === "string") {
      const opened = unseal(encryptionKey, body.data);
      [type, body] = opened.startsWith("{") ? [type, JSON.parse(opened)] : ["text/csv", opened];
    }
    expectDocumented(method.toLowerCase(), new URL(response.url).pathname, status, type, body);
    const fields: string[] | undefined = body.error?.details?.fields?.map((problem) => problem.field);
    return {
      status,
      headers,
      bytes,
      text,
      body,
      fields,
      outcome: `${status} ${body.error?.code ?? ""}`.trim(),
    };
  }

  return {
    open,
    send,
    get: (path: string, sending?: Sending) => send("GET", path, undefined, sending),
    post: (path: string, json?: unknown, sending?: Sending) => send("POST", path, json, sending),
    patch: (path: string, json?: unknown) => send("PATCH", path, json),
    delete: (path: string) => send("DELETE", path),
    form: (path: string, raw: string) =>
      send("POST", path, undefined, {
        raw,
        headers: { "content-type": "application/x-www-form-urlencoded" },
      }),
  };
}

/** A running shop whose ledger is checked when the test ends, with ways to get keys to it. Keys have no rate limit unless asked. */
export async function runApi(surroundings: Surroundings = {}, extraEnv: Record<string, string> = {}) {
  const env = await testEnvironment(extraEnv);
  const running = await runShop(env, surroundings);
  const { shop } = running;
  let isStopped = false;
  onTestFinished(async () => {
    if (!isStopped) expect((await checkLedger(shop)).problems).toEqual([]);
  });
  async function keyFor({ id }: { id: string }, draft: KeyDraft = {}) {
    const minted = await mintKey(shop, CLI, id, { readLimit: 0, writeLimit: 0, ...draft });
    return { ...apiClient(running, minted), ...minted, id, fingerprint: minted.record.fingerprint };
  }
  return {
    ...running,
    env,
    keyFor,
    anyone: apiClient(running),
    reseller: async (balance = "100", draft: KeyDraft = {}) =>
      keyFor(await givenAccount(shop, balance), draft),
    admin: async () => keyFor(await givenAccount(shop, "0", { name: "Staff" }), { isAdmin: true }),
    stop() {
      isStopped = true;
      return running.stop();
    },
  };
}

/** Waits for what the shop does in the background. */
export const eventually = <T>(read: () => T | Promise<T>) =>
  expect.poll(read, { timeout: 30_000, interval: 50 });
