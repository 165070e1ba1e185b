import { existsSync, statSync } from "node:fs";
import { CONFIG_NAMES, type Config } from "../../config.js";
import { StorageUnavailable } from "../../db/database.js";
import { openShop } from "../../open-shop.js";
import { listAccounts } from "../../shop/accounts/account.js";
import { Refusal } from "../../shop/refusal.js";
import { readSettings } from "../../shop/settings/read.js";
import type { Shop } from "../../shop/shop.js";
import { secretPath } from "../../shop-secret.js";
import { type Cli, ENV_FILE } from "../cli.js";
import { readEnvFile } from "../env-file.js";
import { type Check, failed, passed, warning } from "./check.js";
import { checkPrices, checkRails, checkSuppliers } from "./services.js";
import { checkTelegram } from "./telegram.js";

const STARS_RULE = "Telegram's terms allow only Stars as payment for digital goods inside a bot.";

/** Goes as far as it can: only bad settings, or a database that will not open, hide the checks behind them. */
export async function checkUp(cli: Cli): Promise<Check[]> {
  const checks: Check[] = [];
  try {
    checks.push(...checkEnvFile());
    const { config, log, surroundings } = await cli.setup({ needsRails: true });
    checks.push(passed("settings", "Every variable is well formed."), ...(await checkTelegram(config)));
    const shop = await openShop(config, log, surroundings);
    checks.push(...(await checkShop(shop, config).finally(() => shop.close())));
  } catch (error) {
    if (error instanceof StorageUnavailable) checks.push(failed("database", error.message));
    else if (error instanceof Refusal && error.details?.fields)
      checks.push(...error.details.fields.map(({ field, message }) => failed(field, message)));
    else throw error;
  }
  return checks;
}

const isOpenToOthers = (path: string): boolean =>
  process.platform !== "win32" && (statSync(path).mode & 0o077) !== 0;

function checkEnvFile(): Check[] {
  if (!existsSync(ENV_FILE)) return [];
  const unknown = Object.keys(readEnvFile(ENV_FILE)).filter((name) => !CONFIG_NAMES.includes(name));
  const problems = [
    isOpenToOthers(ENV_FILE) && `Other users can read it. Run: chmod 600 ${ENV_FILE}`,
    unknown.length > 0 &&
      `The shop does not use ${unknown.join(", ")}. Compare the spelling with .env.example.`,
  ];
  return problems.flatMap((problem) => (problem ? [warning(ENV_FILE, problem)] : []));
}

async function checkShop(shop: Shop, config: Config): Promise<Check[]> {
  const { database } = config;
  const place = database.engine === "sqlite" ? `SQLite at ${database.path}` : "PostgreSQL";
  const services = await Promise.all([checkRails(shop), checkPrices(shop), checkSuppliers(shop)]);
  return [
    passed("database", `${place} is open and up to date.`),
    checkSecret(config),
    await checkOwner(shop, config),
    ...services.flat(),
    await checkStars(shop, config),
  ];
}

function checkSecret(config: Config): Check {
  if (config.SHOP_SECRET)
    return passed("secret", "SHOP_SECRET fits the database. Keep a copy with your backups.");
  const path = secretPath(config);
  if (isOpenToOthers(path)) return warning("secret", `Other users can read it. Run: chmod 600 ${path}`);
  return passed("secret", `${path} fits the database. Keep a copy with your backups.`);
}

async function checkOwner(shop: Shop, { ADMIN_IDS }: Config): Promise<Check> {
  if (ADMIN_IDS.length > 0) return passed("owner", `Telegram id ${ADMIN_IDS.join(", ")}.`);
  const staff = await listAccounts(shop, { staffOnly: true }, { limit: 1 });
  if (staff.data.length > 0) return passed("owner", "ADMIN_IDS is not set, but the shop has staff.");
  return warning("owner", "Nobody can open /admin. Put your Telegram id in ADMIN_IDS.");
}

async function checkStars(shop: Shop, { BOT_TOKEN }: Config): Promise<Check> {
  if ((await readSettings(shop))["bot.stars_only"])
    return passed("stars", `${STARS_RULE} bot.stars_only is on, so the bot offers nothing else.`);
  const advice = `${STARS_RULE} To offer only Stars there, and keep every rail in the API and on the web, run: stallkeeper setting set bot.stars_only true`;
  return (BOT_TOKEN ? warning : passed)("stars", advice);
}
