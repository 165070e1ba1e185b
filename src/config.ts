import { join, resolve } from "node:path";
import { z } from "zod";
import type { DatabaseLocation } from "./db/open.js";
import { railEnvShape } from "./rails/config.js";
import { invalidFields } from "./shop/refusal.js";

export type Environment = Record<string, string | undefined>;

const MIN_SECRET_LENGTH = 16;

const webAddress = z
  .url({ protocol: /^https?$/, error: "Must be an http(s) URL." })
  .transform((url) => url.replace(/\/+$/, ""));
const list = (text: string): string[] => text.split(/[\s,;]+/).filter(Boolean);

/** As Express takes it: a number of proxies, or their addresses. Trusting every hop would let anyone forge theirs. */
const trustProxy = z
  .string()
  .transform((text) =>
    /^(false|no|off)$/i.test(text)
      ? 0
      : /^(true|yes|on)$/i.test(text)
        ? 1
        : /^\d+$/.test(text)
          ? Number(text)
          : list(text),
  )
  .pipe(
    z.union(
      [
        z.number(),
        z.array(z.union([z.ipv4(), z.ipv6(), z.cidrv4(), z.cidrv6(), z.enum(["loopback", "uniquelocal"])])),
      ],
      {
        error: "Must be the number of proxies in front of the shop, or their addresses.",
      },
    ),
  );

const schema = z.object({
  BOT_TOKEN: z
    .string()
    .regex(/^\d+:[\w-]+$/, "Must look like 123456:ABC-DEF…, as @BotFather gives it.")
    .optional(),
  ADMIN_IDS: z
    .string()
    .regex(
      /^[\s,;]*([1-9]\d{0,15}([\s,;]+|$))+$/,
      "Must be numeric Telegram ids, separated by commas. A @username will not do.",
    )
    .transform((text) => list(text).map(Number))
    .default([]),
  TELEGRAM_API_ROOT: webAddress.optional(),
  BOT_MODE: z.enum(["polling", "webhook"], "Must be polling or webhook.").default("polling"),
  DATA_DIR: z.string().default("data"),
  DATABASE_URL: z
    .string()
    .regex(/^postgres(ql)?:\/\//, "Must begin with postgres://. Leave it out to use SQLite.")
    .optional(),
  SHOP_SECRET: z
    .string()
    .min(MIN_SECRET_LENGTH, `Must be at least ${MIN_SECRET_LENGTH} characters.`)
    .optional(),
  HOST: z.string().default("127.0.0.1"),
  PORT: z
    .string()
    .refine((text) => /^\d+$/.test(text) && Number(text) <= 65_535, "Must be a port number, up to 65535.")
    .transform(Number)
    .default(3000),
  PUBLIC_URL: webAddress
    .refine(
      (url) => !/^https?:\/\/[^/]*[/?#]/.test(url),
      "Must be an origin such as https://shop.example.com, with no path.",
    )
    .optional(),
  TRUST_PROXY: trustProxy.default(0),
  LOG_LEVEL: z
    .enum(["debug", "info", "warn", "error", "silent"], "Must be debug, info, warn, error or silent.")
    .default("info"),
  WEBHOOK_ALLOW_PRIVATE: z.stringbool("Must be true or false.").default(false),
  ...railEnvShape,
});

export type Config = z.output<typeof schema> & { database: DatabaseLocation };

export const CONFIG_NAMES = Object.keys(schema.shape);

/** Refuses with one line for each bad setting, never repeating its value. A blank setting counts as unset. */
export function parseConfig(environment: Environment): Config {
  const given = Object.fromEntries(
    CONFIG_NAMES.map((name) => [name, environment[name]?.trim() || undefined]),
  );
  const parsed = schema.safeParse(given);
  const problems = new Map(parsed.error?.issues.map((issue) => [String(issue.path[0]), issue.message]));
  if (given.DATABASE_URL && !given.SHOP_SECRET)
    problems.set("SHOP_SECRET", "Must be set with DATABASE_URL, and be the same for every process.");
  if (given.BOT_MODE === "webhook" && !given.PUBLIC_URL)
    problems.set("PUBLIC_URL", "Must be set with BOT_MODE=webhook, so that Telegram can reach the shop.");
  if (!parsed.success || problems.size > 0)
    throw invalidFields([...problems].map(([field, message]) => ({ field, message })));

  const DATA_DIR = resolve(parsed.data.DATA_DIR);
  const url = parsed.data.DATABASE_URL;
  return {
    ...parsed.data,
    DATA_DIR,
    database: url ? { engine: "postgres", url } : { engine: "sqlite", path: join(DATA_DIR, "shop.sqlite") },
  };
}
