import type { Money, Time } from "./values.js";
import type { Balance } from "./wallet.js";

export interface CallCounts {
  calls: number;
  /** Calls answered with 400 or above. */
  errors: number;
}

export interface Account extends Balance {
  id: string;
  name: string;
  telegram_id: number | null;
  username: string | null;
  tier: string | null;
  api: CallCounts;
  created_at: Time;
}

export interface Usage extends CallCounts {
  fingerprint: string;
  since: string;
  by_day: (CallCounts & { date: string })[];
  by_route: (CallCounts & { route: string })[];
}

export interface Figures {
  orders: number;
  units: number;
  spent: Money;
  refunded: Money;
  topups: Money;
}

export interface Statistics {
  time_zone: string;
  currency: "USD";
  total: Figures;
  days: (Figures & { date: string })[];
}

/** This key's rules, and where the account's events go. */
export interface DeveloperSettings {
  fingerprint: string;
  account_id: string;
  name: string;
  hint: string;
  status: "active" | "disabled" | "expired" | "revoked";
  livemode: boolean;
  admin: boolean;
  read_only: boolean;
  signed: boolean;
  sealed: boolean;
  /** A minute. 0 is unlimited. */
  read_limit: number;
  write_limit: number;
  allowed_ips: string[];
  allowed_domains: string[];
  expires_at: Time | null;
  last_used_at: Time | null;
  created_at: Time;
  webhook_url: string | null;
  webhook_disabled: boolean;
  low_balance_threshold: Money | null;
}

export interface Health {
  status: "ok";
  maintenance: boolean;
  api_enabled: boolean;
  time: Time;
}
