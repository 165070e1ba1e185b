import { z } from "zod";
import { findAccount } from "../../../shop/accounts/account.js";
import { changeKey, revokeKey, setKeyEnabled } from "../../../shop/accounts/key-changes.js";
import { mintKey, rotateKeySecret } from "../../../shop/accounts/key-minting.js";
import type { KeyRules } from "../../../shop/accounts/key-rules.js";
import { getKey, listKeys } from "../../../shop/accounts/keys.js";
import { listOf, pageQuery, pageRequest, toList } from "../../paging.js";
import { type Resource, type Route, route, staffActor } from "../../route.js";
import { keySchema, keyView, usageQuery, usageSchema, usageView } from "../../schemas/key.js";
import { count, flag, shortText, text } from "../../schemas/values.js";

const params = { fingerprint: "The key's fingerprint." };
const limit = count
  .nullable()
  .optional()
  .describe("Calls a minute. 0 is unlimited; null follows the shop's setting.");

const rulesBody = z.strictObject({
  name: text.optional(),
  read_only: flag.optional(),
  allowed_ips: z.array(text).optional().describe("Addresses and CIDR ranges. Empty allows any."),
  allowed_domains: z.array(text).optional().describe("`*.example.com` covers subdomains. Empty allows any."),
  read_limit: limit,
  write_limit: limit,
  expires_in_days: count.nullable().optional().describe("From now, so it also renews. Null never expires."),
});

const toRules = (body: z.output<typeof rulesBody>): KeyRules => ({
  name: body.name,
  isReadOnly: body.read_only,
  allowedIps: body.allowed_ips,
  allowedDomains: body.allowed_domains,
  readLimit: body.read_limit,
  writeLimit: body.write_limit,
  expiresInDays: body.expires_in_days,
});

const withSecrets = keySchema.extend({
  secret: text.optional().describe("For a signed key. Shown once."),
  encryption_key: text.optional().describe("For a sealed key, in base64. Shown once."),
});

const list = route({
  id: "adminListKeys",
  method: "GET",
  path: "/admin/api-keys",
  access: "admin",
  summary: "List keys",
  query: pageQuery.extend({ account_id: shortText.optional(), include_revoked: flag.optional() }),
  reply: listOf(keySchema),
  async handle(call) {
    const filter = { ownerId: call.query.account_id, withRevoked: call.query.include_revoked };
    return toList(call, await listKeys(call.shop, filter, pageRequest(call)), (key) => keyView(call, key));
  },
});

const create = route({
  id: "adminCreateKey",
  method: "POST",
  path: "/admin/api-keys",
  access: "admin",
  summary: "Make a key",
  body: rulesBody.extend({
    account_id: shortText,
    test: flag.optional(),
    admin: flag.optional(),
    signed: flag.optional(),
    sealed: flag.optional().describe("A sealed key is also signed."),
  }),
  example: { account_id: "acc_1kd3v9x2q0007hq4m2zc", name: "Storefront", signed: true },
  status: 201,
  reply: withSecrets.extend({ key: text.describe("Shown once.") }),
  errors: ["not_found"],
  async handle(call) {
    const { shop, body } = call;
    const owner = await findAccount(shop, body.account_id);
    const kinds = { isTest: body.test, isAdmin: body.admin, isSigned: body.signed, isSealed: body.sealed };
    const { record, key, secret, encryptionKey } = await mintKey(shop, staffActor(call), owner.id, {
      ...toRules(body),
      ...kinds,
    });
    return { ...keyView(call, record), key, secret, encryption_key: encryptionKey };
  },
});

const get = route({
  id: "adminGetKey",
  method: "GET",
  path: "/admin/api-keys/{fingerprint}",
  params,
  access: "admin",
  summary: "Get a key",
  reply: keySchema,
  handle: async (call) => keyView(call, await getKey(call.shop, call.params.fingerprint)),
});

const update = route({
  id: "adminUpdateKey",
  method: "PATCH",
  path: "/admin/api-keys/{fingerprint}",
  params,
  access: "admin",
  summary: "Change a key's limits and rules, or renew it",
  body: rulesBody,
  example: { write_limit: 600, expires_in_days: 90 },
  reply: keySchema,
  errors: ["wrong_state"],
  handle: async (call) =>
    keyView(call, await changeKey(call.shop, staffActor(call), call.params.fingerprint, toRules(call.body))),
});

const revoke = route({
  id: "adminRevokeKey",
  method: "DELETE",
  path: "/admin/api-keys/{fingerprint}",
  params,
  access: "admin",
  summary: "Revoke a key for good",
  reply: keySchema,
  errors: ["wrong_state"],
  handle: async (call) =>
    keyView(call, await revokeKey(call.shop, staffActor(call), call.params.fingerprint)),
});

const switchKey = (isEnabled: boolean): Route =>
  route({
    id: isEnabled ? "adminEnableKey" : "adminDisableKey",
    method: "POST",
    path: isEnabled ? "/admin/api-keys/{fingerprint}/enable" : "/admin/api-keys/{fingerprint}/disable",
    params,
    access: "admin",
    summary: isEnabled ? "Enable a key" : "Disable a key until it is enabled again",
    reply: keySchema,
    errors: ["wrong_state"],
    handle: async (call) =>
      keyView(call, await setKeyEnabled(call.shop, staffActor(call), call.params.fingerprint, isEnabled)),
  });

const rotate = route({
  id: "adminRotateKeySecret",
  method: "POST",
  path: "/admin/api-keys/{fingerprint}/rotate-secret",
  params,
  access: "admin",
  summary: "Give a key new secrets",
  description: "The old ones stop working at once. A key that had none becomes a signed key.",
  reply: withSecrets,
  errors: ["wrong_state"],
  async handle(call) {
    const { record, secret, encryptionKey } = await rotateKeySecret(
      call.shop,
      staffActor(call),
      call.params.fingerprint,
    );
    return { ...keyView(call, record), secret, encryption_key: encryptionKey };
  },
});

const usage = route({
  id: "adminGetKeyUsage",
  method: "GET",
  path: "/admin/api-keys/{fingerprint}/usage",
  params,
  access: "admin",
  summary: "Count a key's calls",
  query: usageQuery,
  reply: usageSchema,
  handle: async (call) =>
    usageView(call, (await getKey(call.shop, call.params.fingerprint)).fingerprint, call.query.days),
});

export const adminKeys: Resource = {
  name: "Admin: keys",
  description: "Every account's API keys. A change holds for the very next request.",
  routes: [list, create, get, update, switchKey(false), switchKey(true), rotate, usage, revoke],
};
