import type { Micros } from "../../shop/money.js";
import { type EsimStatus, type Recipient, SupplierUnavailable } from "../../shop/suppliers/adapter.js";
import { asAmount, asCost, asFlag, isDollars, wrongCurrency } from "../reply-values.js";
import type { Reply } from "../send.js";
import { type Api, callApi, describeReply, pick, pickText } from "./api.js";
import type { Call, Config, LookupReply, Path } from "./config-schema.js";
import type { Values } from "./template.js";

const MEGABYTES_IN = { bytes: 1 / 1024 ** 2, KB: 1 / 1024, MB: 1, GB: 1024 };

type CallOf<Name extends keyof Config> = NonNullable<Config[Name]>;

/** Throws unless the call succeeded, by both its HTTP status and the config's `ok` list. */
export async function lookUp(api: Api, call: Call & { reply: LookupReply }, values: Values): Promise<Reply> {
  return requireSuccess(await ask(api, call, values), call.reply);
}

export function requireDollars(reply: Reply, holder: unknown, path: Path | undefined): void {
  const currency = pickText(holder, path);
  if (path && !isDollars(currency)) {
    throw new SupplierUnavailable(wrongCurrency(reply.quote(currency ?? "not stated")));
  }
}

export async function readBalance(api: Api, call: CallOf<"balance">): Promise<Micros> {
  return required("balance", asAmount(await pickDollars(api, call, {})));
}

export async function readCost(api: Api, call: CallOf<"cost">, sku: string): Promise<Micros | undefined> {
  return asCost(await pickDollars(api, call, { sku }));
}

export async function findRecipient(api: Api, call: CallOf<"recipient">, values: Values): Promise<Recipient> {
  const reply = await ask(api, call, values);
  const status = pickText(reply.json, call.reply.status);
  if (status && call.reply.not_found.includes(status)) return { found: false };
  const { json } = requireSuccess(reply, call.reply);
  return { found: true, name: required("player name", pickText(json, call.reply.name)) };
}

export async function readEsimStatus(
  api: Api,
  call: CallOf<"esim_status">,
  iccid: string,
): Promise<EsimStatus> {
  const where = call.reply;
  const { json } = await lookUp(api, call, { iccid });
  const megabytes = (path: Path | undefined) => {
    const size = Number(pickText(json, path));
    return Number.isFinite(size) && size >= 0 ? Math.floor(size * MEGABYTES_IN[where.data_unit]) : null;
  };
  const renewable = !where.can_renew || asFlag(pick(json, where.can_renew)) === true;
  return {
    status: required("eSIM state", pickText(json, where.state)),
    dataTotalMb: megabytes(where.data_total),
    dataLeftMb: megabytes(where.data_left),
    expiresAt: asIsoTime(pickText(json, where.expires_at) ?? ""),
    canRenew: renewable && api.config.esim_topup !== undefined,
  };
}

/** Reads Unix seconds or milliseconds, or ISO 8601. A time without a zone is taken as UTC. */
function asIsoTime(text: string): string | null {
  if (/^\d{10}(\d{3})?$/.test(text)) return new Date(Number(text.padEnd(13, "0"))).toISOString();
  if (!/^\d{4}-\d\d-\d\d/.test(text)) return null;
  const zoned = /^[\d-]+[ T][\d:.]+$/.test(text) ? `${text.replace(" ", "T")}Z` : text;
  return Number.isNaN(Date.parse(zoned)) ? null : new Date(zoned).toISOString();
}

async function pickDollars(api: Api, call: CallOf<"balance" | "cost">, values: Values): Promise<unknown> {
  const reply = await lookUp(api, call, values);
  requireDollars(reply, reply.json, call.reply.currency);
  return pick(reply.json, call.reply.amount);
}

async function ask(api: Api, call: Call, values: Values): Promise<Reply> {
  const reply = await callApi(api, call, values);
  if ("failure" in reply) throw new SupplierUnavailable(reply.failure);
  return reply;
}

function requireSuccess(reply: Reply, where: LookupReply): Reply {
  const ok = where.ok?.includes(pickText(reply.json, where.status) ?? "") ?? true;
  if (!reply.succeeded || !ok) throw new SupplierUnavailable(describeReply(reply, where));
  return reply;
}

export function required<Value>(what: string, value: Value | undefined): Value {
  if (value === undefined) {
    throw new SupplierUnavailable(`The supplier's reply has no ${what} where the config says it is.`);
  }
  return value;
}
