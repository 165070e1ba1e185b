import type { Command } from "commander";
import { findAccount } from "../../shop/accounts/account.js";
import { listAudit } from "../../shop/accounts/audit.js";
import { usageBy } from "../../shop/accounts/call-log.js";
import { changeKey, revokeKey, setKeyEnabled } from "../../shop/accounts/key-changes.js";
import { type KeySecrets, mintKey, rotateKeySecret } from "../../shop/accounts/key-minting.js";
import type { KeyRules } from "../../shop/accounts/key-rules.js";
import { type ApiKey, getKey, keyStatus, listKeys } from "../../shop/accounts/keys.js";
import { requireWhole } from "../../shop/checks.js";
import { DAY_MS } from "../../shop/clock.js";
import { isoTime, isoTimeOrNull, mapPage } from "../../shop/page.js";
import type { Shop } from "../../shop/shop.js";
import { type Cli, OPERATOR } from "../cli.js";
import { card, type Row } from "../layout.js";
import { collect, type PageOptions, paged, pageOf, whole } from "../options.js";

const DEFAULT_RENEWAL_DAYS = 365;
const DEFAULT_STATS_DAYS = 30;
const MAX_STATS_DAYS = 3650;

interface RuleOptions {
  name?: string;
  rateLimit?: number;
  writeLimit?: number;
  expiresInDays?: number;
  ip?: string[];
  domain?: string[];
  readOnly?: boolean;
}

type AddOptions = RuleOptions & Partial<Record<"signed" | "sealed" | "test" | "admin", true>>;

const withRules = (command: Command): Command =>
  command
    .option("--name <TEXT>", "a label")
    .option("--rate-limit <N>", "reads, and writes, a minute; 0 is unlimited", whole("--rate-limit"))
    .option("--write-limit <N>", "writes a minute, if that differs", whole("--write-limit"))
    .option("--expires-in-days <N>", "counted from now", whole("--expires-in-days"))
    .option("--ip <CIDR>", "allow only this address or range; repeatable", collect)
    .option("--domain <D>", "allow only calls from this site; repeatable", collect)
    .option("--read-only", "refuse every write");

export function addCommands(program: Command, cli: Cli): void {
  const key = program.command("key").description("API keys");
  withRules(key.command("add <ACCOUNT_ID>"))
    .description("make a key; it is shown once")
    .option("--signed", "require an HMAC signature on every request")
    .option("--sealed", "signed, with encrypted bodies")
    .option("--test", "for the sandbox: play money and made-up goods")
    .option("--admin", "may call /v1/admin")
    .action((accountId, options) => add(cli, accountId, options));
  paged(key.command("list"))
    .description("list keys")
    .option("--account <ID>", "only this account's")
    .option("--all", "revoked ones too")
    .action((options) => list(cli, options));
  key
    .command("stats [FINGERPRINT]")
    .description("calls and errors by key, or one key's by route")
    .option("--days <N>", "how far back", whole("--days"), DEFAULT_STATS_DAYS)
    .action((fingerprint, { days }) => stats(cli, fingerprint, days));
  paged(key.command("history <FINGERPRINT>"))
    .description("who did what to a key")
    .action((fingerprint, options) => history(cli, fingerprint, options));
  key
    .command("rotate-secret <FINGERPRINT>")
    .description("replace the signing secret at once; a key that had none must sign from now on")
    .action((fingerprint) =>
      cli.withShop(async (shop) =>
        showOnce(cli, { fingerprint }, await rotateKeySecret(shop, OPERATOR, fingerprint)),
      ),
    );
  addChanges(key, cli);
}

function addChanges(key: Command, cli: Cli): void {
  const define = (
    name: string,
    about: string,
    act: (shop: Shop, fingerprint: string, options: RuleOptions) => Promise<ApiKey>,
  ): Command =>
    key
      .command(`${name} <FINGERPRINT>`)
      .description(about)
      .action((fingerprint, options) =>
        cli.withShop(async (shop) =>
          cli.terminal.printRecord(view(shop, await act(shop, fingerprint, options))),
        ),
      );
  const applyRules = (shop: Shop, fingerprint: string, options: RuleOptions): Promise<ApiKey> =>
    changeKey(shop, OPERATOR, fingerprint, rulesOf(options));

  define("show", "show a key's rules", (shop, fingerprint) => getKey(shop, fingerprint));
  withRules(define("set", "change a key's rules; --ip none and --domain none allow any", applyRules)).option(
    "--no-read-only",
    "allow writes again",
  );
  define("renew", "give a key a new expiry", applyRules).option(
    "--expires-in-days <N>",
    "counted from now",
    whole("--expires-in-days"),
    DEFAULT_RENEWAL_DAYS,
  );
  define("disable", "pause a key", (shop, fingerprint) => setKeyEnabled(shop, OPERATOR, fingerprint, false));
  define("enable", "end a pause", (shop, fingerprint) => setKeyEnabled(shop, OPERATOR, fingerprint, true));
  define("revoke", "end a key for good", (shop, fingerprint) => revokeKey(shop, OPERATOR, fingerprint));
}

function rulesOf(options: RuleOptions): KeyRules {
  const allowed = (list?: string[]): string[] | undefined => list?.filter((entry) => entry !== "none");
  return {
    name: options.name,
    readLimit: options.rateLimit,
    writeLimit: options.writeLimit ?? options.rateLimit,
    expiresInDays: options.expiresInDays,
    allowedIps: allowed(options.ip),
    allowedDomains: allowed(options.domain),
    isReadOnly: options.readOnly,
  };
}

function view(shop: Shop, key: ApiKey): Row {
  const { isAdmin: admin, isTest: test, isSigned: signed, isSealed: sealed, isReadOnly: read_only } = key;
  return {
    fingerprint: key.fingerprint,
    account_id: key.ownerId,
    name: key.name,
    ends_with: key.hint,
    status: keyStatus(key, shop.clock.now()),
    flags: Object.entries({ admin, test, signed, sealed, read_only }).flatMap(([flag, isOn]) =>
      isOn ? [flag] : [],
    ),
    read_limit: key.readLimit,
    write_limit: key.writeLimit,
    allowed_ips: key.allowedIps,
    allowed_domains: key.allowedDomains,
    expires_at: isoTimeOrNull(key.expiresAt),
    last_used_at: isoTimeOrNull(key.lastUsedAt),
    created_at: isoTime(key.createdAt),
  };
}

function showOnce(cli: Cli, names: Row, { secret, encryptionKey }: KeySecrets): void {
  const result = { ...names, secret, encryption_key: encryptionKey };
  cli.terminal.print(result, `${card(result)}\n\nCopy it now: it cannot be shown again.`);
}

function add(cli: Cli, accountId: string, options: AddOptions): Promise<void> {
  return cli.withShop(async (shop) => {
    const { signed: isSigned, sealed: isSealed, test: isTest, admin: isAdmin } = options;
    const { id } = await findAccount(shop, accountId);
    const minted = await mintKey(shop, OPERATOR, id, {
      ...rulesOf(options),
      isSigned,
      isSealed,
      isTest,
      isAdmin,
    });
    showOnce(cli, { key: minted.key, fingerprint: minted.record.fingerprint }, minted);
  });
}

function list(cli: Cli, options: PageOptions & { account?: string; all?: true }): Promise<void> {
  return cli.withShop(async (shop) => {
    const ownerId = options.account && (await findAccount(shop, options.account)).id;
    const page = await listKeys(shop, { ownerId, withRevoked: options.all }, pageOf(options));
    const columns = ["fingerprint", "account_id", "status", "flags", "expires_at", "last_used_at", "name"];
    cli.terminal.printList(
      mapPage(page, (key) => view(shop, key)),
      columns,
    );
  });
}

function stats(cli: Cli, fingerprint: string | undefined, days: number): Promise<void> {
  return cli.withShop(async (shop) => {
    if (fingerprint) await getKey(shop, fingerprint);
    const since = shop.clock.now() - (requireWhole("--days", days, 1, MAX_STATS_DAYS) - 1) * DAY_MS;
    const by = fingerprint ? "route" : "fingerprint";
    const usage = await usageBy(shop, by, { fingerprint, sinceDay: isoTime(since).slice(0, 10) });
    const rows = usage.map(({ name, calls, errors }): Row => ({ [by]: name, calls, errors }));
    cli.terminal.printList(rows, [by, "calls", "errors"]);
  });
}

function history(cli: Cli, fingerprint: string, options: PageOptions): Promise<void> {
  return cli.withShop(async (shop) => {
    await getKey(shop, fingerprint);
    const page = mapPage(await listAudit(shop, { subject: fingerprint }, pageOf(options)), (record) => ({
      created_at: isoTime(record.createdAt),
      action: record.action,
      actor: record.actorName,
      via: record.via,
      details: record.details,
    }));
    cli.terminal.printList(page, ["created_at", "action", "actor", "via", "details"]);
  });
}
