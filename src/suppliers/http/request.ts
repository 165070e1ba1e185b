import { createHash, createHmac } from "node:crypto";
import { stringify } from "lossless-json";
import { MASK } from "../mask.js";
import type { SupplierRequest } from "../send.js";
import type { Call, Config, Signature } from "./config-schema.js";
import { type Parameter, sortedParameters, toParameters } from "./parameters.js";
import { fillMembers, fillText, mentions, UnfitValue, type Values } from "./template.js";

const CREDENTIALS = ["key", "secret", "basic_auth", "signature"];
const CONTENT_TYPES = { json: "application/json", form: "application/x-www-form-urlencoded" };

interface Filled {
  url: URL;
  body?: string;
  parameters: Parameter[];
}

/** Fills a call's templates and signs the result. Throws `UnfitValue`. */
export function buildRequest(config: Config, baseUrl: string, call: Call, unsigned: Values): SupplierRequest {
  const fill = (values: Values) => fillRequest(config, baseUrl, call, values);
  const recipe = config.auth.signature;
  const values: Values = {
    ...unsigned,
    signature: recipe && sign(recipe, call.method, fill(unsigned), unsigned),
  };
  const { url, body } = fill(values);
  // Zero, because a credential may stand where a number must.
  const masks = CREDENTIALS.map((name) => [name, /^\d+$/.test(String(values[name])) ? "0" : MASK]);
  const masked = fill({ ...values, ...Object.fromEntries(masks) });
  return {
    method: call.method,
    url: url.href,
    headers: {
      accept: CONTENT_TYPES.json,
      ...(body !== undefined && { "content-type": CONTENT_TYPES[config.format] }),
      ...fillHeaders({ ...config.auth.headers, ...call.headers }, values),
    },
    body,
    shown: `${call.method} ${masked.url.href}\n${masked.body ?? ""}`,
    credentials: CREDENTIALS.map((name) => values[name]).filter((value) => typeof value === "string"),
  };
}

/** Until there is a signature, the members that will carry it are left out: what remains is what is signed. */
function fillRequest({ auth, format }: Config, baseUrl: string, call: Call, values: Values): Filled {
  const members = (...templates: object[]) => {
    const ready = templates
      .flatMap(Object.entries)
      .filter(([, value]) => values.signature || !mentions(value, "signature"));
    return fillMembers(Object.fromEntries(ready), values);
  };
  const hasBody = call.method !== "GET";
  const url = fillUrl(baseUrl, call.url, values);
  const query = members(call.query, auth.query, hasBody ? {} : auth.body);
  for (const [name, value] of toParameters(query)) url.searchParams.append(name, value);
  if (!hasBody) return { url, parameters: [...url.searchParams] };

  const content = members(call.body, auth.body);
  const form = toParameters(content);
  const body = format === "json" ? stringify(content) : new URLSearchParams(form).toString();
  return { url, body, parameters: [...url.searchParams, ...form] };
}

function fillUrl(baseUrl: string, template: string, values: Values): URL {
  const queryStart = template.includes("?") ? template.indexOf("?") : template.length;
  const path = fillText(template.slice(0, queryStart), values, (value) => {
    // No encoding protects these: a URL parser reads them as steps to another path.
    if (/^\.{0,2}$/.test(value)) throw new UnfitValue("A value in the supplier's URL is empty or only dots.");
    return encode(value);
  });
  const query = fillText(template.slice(queryStart), values, encode);
  return new URL(`${path.startsWith("/") ? baseUrl : ""}${path}${query}`);
}

/** The trip through UTF-8 mends half a surrogate pair, on which `encodeURIComponent` throws. */
function encode(value: string): string {
  return encodeURIComponent(Buffer.from(value).toString());
}

function fillHeaders(templates: Record<string, string>, values: Values): Record<string, string> {
  const headers = toParameters(fillMembers(templates, values)).map(([name, value]) => {
    if (/[^\x20-\x7e]/.test(value)) throw new UnfitValue(`The header ${name} can only hold printable ASCII.`);
    return [name.toLowerCase(), value];
  });
  return Object.fromEntries(headers);
}

function sign(
  recipe: Signature,
  method: string,
  { url, body = "", parameters }: Filled,
  values: Values,
): string {
  const text = fillText(recipe.text, {
    ...values,
    method,
    path: url.pathname,
    query: url.search.slice(1),
    body,
    body_md5: createHash("md5").update(body).digest("hex"),
    body_sha256: createHash("sha256").update(body).digest("hex"),
    sorted_params: sortedParameters(parameters),
  });
  const hash = recipe.hmac_key
    ? createHmac(recipe.algorithm, fillText(recipe.hmac_key, values))
    : createHash(recipe.algorithm);
  hash.update(text);
  return recipe.encoding === "upper_hex" ? hash.digest("hex").toUpperCase() : hash.digest(recipe.encoding);
}
