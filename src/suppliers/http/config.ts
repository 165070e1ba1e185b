import { type FieldProblem, invalid, invalidFields } from "../../shop/refusal.js";
import { type Call, type Config, configSchema, type OrderReply } from "./config-schema.js";
import { mentions } from "./template.js";

const ORDER_CALLS = ["place", "status", "esim_topup"] as const;
const LOOKUP_CALLS = ["products", "cost", "balance", "recipient", "esim_status"] as const;
export type OrderCallName = (typeof ORDER_CALLS)[number];

/** Whether it is broken, the path in the file, and what to do about it. */
type Rule = [broken: unknown, path: string, message: string];

/** Throws a refusal that names each wrong place in the file. */
export function readConfig(file: unknown): Config {
  if (file === undefined) throw invalid("config", "An http supplier needs a file. Give it with --config.");
  const parsed = configSchema.safeParse(file, {
    error: (issue) => (issue.input === undefined ? "Is missing." : undefined),
  });
  if (!parsed.success) {
    throw invalidFields(
      parsed.error.issues.map(({ path, message }) => ({ field: ["config", ...path].join("."), message })),
    );
  }
  const problems = contradictions(parsed.data);
  if (problems.length > 0) throw invalidFields(problems);
  return parsed.data;
}

/** The other order calls describe only where their replies differ from that of `place`. */
export function orderReplyOf(config: Config, name: OrderCallName): OrderReply {
  return { ...config.place.reply, ...config[name]?.reply };
}

export function sends({ url, headers, query, body }: Call, name: string): boolean {
  return mentions([url, headers, query, body], name);
}

function contradictions(config: Config): FieldProblem[] {
  const rules = [
    ...authRules(config),
    ...[...ORDER_CALLS, ...LOOKUP_CALLS].map((name) => bodyRule(name, config[name])),
    ...ORDER_CALLS.flatMap((name) => orderRules(config, name)),
    ...lookupRules(config),
  ];
  return rules
    .filter(([broken]) => broken)
    .map(([, path, message]) => ({ field: `config.${path}`, message }));
}

function authRules({ auth }: Config): Rule[] {
  const used = mentions(auth, "signature");
  return [
    [used && !auth.signature, "auth.signature", "Is missing, but {{signature}} is used."],
    [!used && auth.signature, "auth", "Put {{signature}} in its headers, query or body."],
  ];
}

function bodyRule(name: string, call: Call | undefined): Rule {
  const broken = call?.method === "GET" && Object.keys(call.body).length > 0;
  return [broken, `${name}.body`, "A GET has no body. Move these to query."];
}

function orderRules(config: Config, name: OrderCallName): Rule[] {
  const call = config[name];
  if (!call) return [];
  const reply = orderReplyOf(config, name);
  const lists = [reply.delivered, reply.accepted ?? [], reply.refused];
  const statuses = lists.flatMap((list) => [...new Set(list)]);
  const repeated = statuses.find((status, index) => statuses.indexOf(status) !== index);
  const noGoods = reply.delivered.length > 0 && !reply.items && !reply.receipt;
  const blindResend = name !== "status" && config.resend_after_seconds && !sends(call, "reference");
  const neverAsked = reply.accepted?.length && !config.status;
  const noId =
    name !== "status" && config.status && sends(config.status, "supplier_order_id") && !reply.order_id;
  return [
    [repeated, `${name}.reply`, `"${repeated}" is in more than one of delivered, accepted and refused.`],
    [noGoods, `${name}.reply`, "Give items (where the goods are) or receipt (a text in their place)."],
    [
      blindResend,
      name,
      "Must send {{reference}}, or a resend would buy twice. Or drop resend_after_seconds.",
    ],
    [neverAsked, `${name}.reply.accepted`, "Needs a status call, to learn how an accepted order ends."],
    [noId, `${name}.reply.order_id`, "Is missing, but the status call sends {{supplier_order_id}}."],
    [reply.refusal_pattern && !reply.message, `${name}.reply.message`, "Is needed by refusal_pattern."],
    [name === "esim_topup" && !sends(call, "iccid"), name, "Must send {{iccid}}."],
  ];
}

function lookupRules(config: Config): Rule[] {
  return LOOKUP_CALLS.map((name) => {
    const reply = config[name]?.reply;
    const compared = reply && (reply.ok || "not_found" in reply);
    return [compared && !reply.status, `${name}.reply.status`, "Is needed by ok and not_found."];
  });
}
