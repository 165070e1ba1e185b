import { z } from "zod";
import { KINDS } from "../../shop/catalog/product-draft.js";
import { MARKS, placeholdersIn } from "./template.js";

const EVERY_CALL = ["key", "secret", "basic_auth", "timestamp", "timestamp_ms", "nonce"];
const ORDER = ["reference", "sku", "quantity", "amount", "max_total", "fields", "shipping", "iccid"];
const SIGNED = ["method", "path", "query", "body", "body_md5", "body_sha256", "sorted_params"];
const CALL_URL = /^(https?:\/\/[\w.-]+(:\d+)?)?\/[^#\s]*$/;
const GROUP_MEMBER = /^(fields|shipping)\.[a-z0-9_]+$/;

/** Holds the placeholders anywhere in a value to the given names. */
function template<Schema extends z.ZodType>(schema: Schema, names: string[]): Schema {
  return schema.superRefine((value, context) => {
    for (const { name, marks } of placeholdersIn(value)) {
      if (!names.includes(GROUP_MEMBER.exec(name)?.[1] ?? name)) {
        context.addIssue(`{{${name}}} is not known here. Use one of: ${names.join(", ")}.`);
      }
      for (const mark of marks.filter((given) => !MARKS.includes(given))) {
        context.addIssue(`|${mark} is not known. Use one of: ${MARKS.join(", ")}.`);
      }
    }
  });
}

const PATH_HINT = 'Must be a path in the reply, such as "data.id", or a list of such paths.';
const onePath = z.string().regex(/^[^.]+(\.[^.]+)*$/, PATH_HINT);
const path = z.union([onePath, z.array(onePath).min(1)], PATH_HINT);
const words = z.array(z.union([z.string(), z.number(), z.boolean()]).transform(String));
const pattern = z.string().transform((source, context) => {
  try {
    return new RegExp(source, "u");
  } catch {
    context.addIssue("Must be a regular expression.");
    return z.NEVER;
  }
});

function requestParts(names: string[]) {
  const headerName = z.string().regex(/^[\w-]+$/);
  return {
    headers: z.record(headerName, template(z.string(), names)).default({}),
    query: z.record(z.string(), template(z.json(), names)).default({}),
    body: z.record(z.string(), template(z.json(), names)).default({}),
  };
}

function call<Reply extends z.ZodType>(ownNames: string[], reply: Reply) {
  const names = [...ownNames, ...EVERY_CALL];
  const url = z
    .string()
    .refine(
      (text) => CALL_URL.test(text) && (text.startsWith("/") || URL.canParse(text)),
      "Must start with /, or be a full URL with a fixed host.",
    );
  return z.strictObject({
    method: z.enum(["GET", "POST", "PUT", "PATCH"]),
    url: template(url, names),
    ...requestParts(names),
    reply,
  });
}

const orderReply = z.strictObject({
  status: path,
  delivered: words,
  accepted: words.optional(),
  refused: words,
  message: path.optional(),
  refusal_pattern: pattern.optional(),
  order_id: path.optional(),
  quantity: path.optional(),
  cost: path.optional(),
  currency: path.optional(),
  items: z
    .strictObject({ path, text: path.default("$"), fields: z.record(z.string(), path).default({}) })
    .optional(),
  goods_pattern: pattern.optional(),
  receipt: template(z.string().min(1), [...ORDER, "supplier_order_id", "unit"]).optional(),
});

const lookupReply = z.strictObject({
  status: path.optional(),
  ok: words.optional(),
  message: path.optional(),
});

const productsReply = lookupReply.extend({
  items: path,
  sku: path,
  name: path,
  description: path.optional(),
  category: path.optional(),
  group: path.optional(),
  cost: path.optional(),
  currency: path.optional(),
  stock: path.optional(),
  unlimited: words.default(["-1"]),
  active: path.optional(),
  min_amount: path.optional(),
  max_amount: path.optional(),
  kind: z.strictObject({ path, values: z.record(z.string(), z.enum(KINDS)) }).optional(),
  required_fields: z
    .strictObject({ path, name: path.default("$"), label: path.optional(), options: path.optional() })
    .optional(),
});

const esimReply = lookupReply.extend({
  state: path,
  data_total: path.optional(),
  data_left: path.optional(),
  data_unit: z.enum(["bytes", "KB", "MB", "GB"]).default("MB"),
  expires_at: path.optional(),
  can_renew: path.optional(),
});

const amountReply = lookupReply.extend({ amount: path, currency: path.optional() });

const signature = z.strictObject({
  algorithm: z.enum(["md5", "sha1", "sha256", "sha512"]),
  hmac_key: template(z.string(), ["key", "secret"]).optional(),
  text: template(z.string(), [...SIGNED, ...EVERY_CALL, ...ORDER]),
  encoding: z.enum(["hex", "upper_hex", "base64"]).default("hex"),
});

export const configSchema = z.strictObject({
  description: z.string().optional(),
  url: z.string().optional(),
  format: z.enum(["json", "form"]).default("json"),
  auth: z
    .strictObject({ ...requestParts([...EVERY_CALL, "signature"]), signature: signature.optional() })
    .prefault({}),
  resend_after_seconds: z.int().min(1).max(86_400).nullable().default(null),
  place: call(ORDER, orderReply),
  // Not inherited: "no balance" ends a new order, but says nothing of one that is already placed.
  status: call([...ORDER, "supplier_order_id"], orderReply.partial().extend({ refused: words })).optional(),
  esim_topup: call(ORDER, orderReply.partial().optional()).optional(),
  products: call(["page"], productsReply).optional(),
  cost: call(["sku"], amountReply).optional(),
  balance: call([], amountReply).optional(),
  recipient: call(["sku", "fields"], lookupReply.extend({ name: path, not_found: words })).optional(),
  esim_status: call(["iccid"], esimReply).optional(),
});

export type Config = z.output<typeof configSchema>;
export type Call = Omit<Config["place"], "reply">;
export type Path = z.output<typeof path>;
export type OrderReply = z.output<typeof orderReply>;
export type LookupReply = z.output<typeof lookupReply>;
export type ProductsReply = z.output<typeof productsReply>;
export type Signature = z.output<typeof signature>;
