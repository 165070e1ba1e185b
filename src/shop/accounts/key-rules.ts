import { isIP } from "node:net";
import { domainToASCII } from "node:url";
import { requireText, requireWhole } from "../checks.js";
import { DAY_MS } from "../clock.js";
import { invalid } from "../refusal.js";
import type { KeyRow } from "./keys.js";

const MAX_LIST_LENGTH = 50;
const MAX_NAME_LENGTH = 64;
const MAX_CALLS_A_MINUTE = 1_000_000;
export const MAX_LIFETIME_DAYS = 3650;

/** Undefined leaves a rule as it is. */
export interface KeyRules {
  name?: string;
  isReadOnly?: boolean;
  /** Addresses or CIDR ranges. Empty allows any. */
  allowedIps?: string[];
  /** Host names; `*.example.com` covers subdomains. Empty allows any. */
  allowedDomains?: string[];
  /** Null follows the shop's setting; 0 is unlimited. */
  readLimit?: number | null;
  writeLimit?: number | null;
  /** From now. Null never expires. */
  expiresInDays?: number | null;
}

/** Checks the rules that are given, and returns their columns. */
export function ruleColumns(rules: KeyRules, now: number): Partial<KeyRow> {
  const { name, isReadOnly, allowedIps, allowedDomains, readLimit, writeLimit, expiresInDays } = rules;
  const columns: Partial<KeyRow> = {
    name: name && requireText("name", name, MAX_NAME_LENGTH),
    isReadOnly,
    allowedIpsJson: allowedIps && listJson("allowed_ips", allowedIps, tidyRange),
    allowedDomainsJson: allowedDomains && listJson("allowed_domains", allowedDomains, tidyDomain),
    readLimit: readLimit == null ? readLimit : requireWhole("read_limit", readLimit, 0, MAX_CALLS_A_MINUTE),
    writeLimit:
      writeLimit == null ? writeLimit : requireWhole("write_limit", writeLimit, 0, MAX_CALLS_A_MINUTE),
    expiresAt:
      expiresInDays == null
        ? expiresInDays
        : now + requireWhole("expires_in_days", expiresInDays, 1, MAX_LIFETIME_DAYS) * DAY_MS,
  };
  return Object.fromEntries(Object.entries(columns).filter(([, value]) => value !== undefined));
}

function listJson(field: string, values: string[], tidy: (value: string) => string): string {
  if (values.length > MAX_LIST_LENGTH)
    throw invalid(field, `At most ${MAX_LIST_LENGTH} entries.`, "too_long");
  return JSON.stringify([...new Set(values.map((value) => tidy(value.trim())))]);
}

function tidyRange(range: string): string {
  const [, address = "", prefix = "0"] = /^([\da-f:.]+)(?:\/(\d{1,3}))?$/i.exec(range) ?? [];
  const version = isIP(address);
  if (version !== 0 && Number(prefix) <= (version === 4 ? 32 : 128)) return range.toLowerCase();
  throw invalid(
    "allowed_ips",
    `"${range.slice(0, 60)}" is not an IP address or a range such as 203.0.113.0/24.`,
    "bad_ip",
  );
}

function tidyDomain(typed: string): string {
  const [, wildcard = "", host = ""] = /^(?:https?:\/\/)?(\*\.)?([^/:]*)/i.exec(typed) ?? [];
  const domain = domainToASCII(host);
  if (domain.length <= 253 && /^[a-z\d-]+(\.[a-z\d-]+)*$/.test(domain)) return wildcard + domain;
  throw invalid(
    "allowed_domains",
    `"${typed.slice(0, 60)}" is not a domain such as shop.example.com.`,
    "bad_domain",
  );
}
