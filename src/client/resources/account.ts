import type { CallOptions } from "../options.js";
import type { Account, DeveloperSettings, Health, Statistics, Usage } from "../types/account.js";
import type { MoneyInput, RangeQuery } from "../types/values.js";
import { Resource } from "./resource.js";

export class OwnAccount extends Resource {
  get(options?: CallOptions): Promise<Account> {
    return this.read("/me", undefined, options);
  }

  /** This key's calls. */
  usage(query?: { days?: number }, options?: CallOptions): Promise<Usage> {
    return this.read("/usage", query, options);
  }

  /** Orders, spend and top-ups by day. */
  statistics(query?: RangeQuery, options?: CallOptions): Promise<Statistics> {
    return this.read("/statistics", query, options);
  }
}

export class Developer extends Resource {
  get(options?: CallOptions): Promise<DeveloperSettings> {
    return this.read("/developer/me", undefined, options);
  }

  update(
    body: { low_balance_threshold: MoneyInput | null },
    options?: CallOptions,
  ): Promise<DeveloperSettings> {
    return this.repeatable("PATCH", "/developer/me", body, options);
  }
}

export class Service extends Resource {
  health(options?: CallOptions): Promise<Health> {
    return this.read("/health", undefined, options);
  }

  /** The address that a key's allow-list is checked against. */
  myIp(options?: CallOptions): Promise<{ ip: string }> {
    return this.read("/my-ip", undefined, options);
  }
}
