import type { ComponentChildren } from "preact";
import type { Account } from "../shop/accounts/account.js";
import type { Actor } from "../shop/accounts/actor.js";
import type { Permission } from "../shop/accounts/roles.js";
import type { Locale } from "../shop/catalog/product-draft.js";
import type { Settings } from "../shop/settings/definitions.js";
import type { Shop } from "../shop/shop.js";
import type { Submission } from "./forms/submission.js";

/** One request for a page: what its handlers and its components know. */
export interface Visit {
  shop: Shop;
  settings: Settings;
  path: string;
  query: URLSearchParams;
  /** The `:id` in the route's path. */
  id: string;
  /** The secret that this visitor's forms are bound to: their session, or else the page's own address. */
  scope: string;
  account?: Account;
  failure?: Failure;
  flash?: Outcome;
}

export interface SignedInVisit extends Visit {
  account: Account;
  actor: Actor;
}

/** A form that was refused, to be shown again. */
export interface Failure {
  form: Submission;
  /** By the name of the field. */
  byField: Map<string, string>;
  /** What belongs to no field. */
  general: string[];
}

/** What a form did. The browser is sent on to `to`, by default the same page, and is told there. */
export interface Outcome {
  message?: string;
  to?: string;
  /** By their labels. Shown once. */
  secrets?: Record<string, string | undefined>;
}

export interface Screen {
  title: string;
  body: ComponentChildren;
  lead?: ComponentChildren;
  /** Beside the title. */
  tools?: ComponentChildren;
  back?: { href: string; label: string };
  head?: ComponentChildren;
  locale?: Locale;
}

export interface Download {
  /** An extension or a media type. */
  type: string;
  /** With a name it is saved; without, shown. */
  name?: string;
  maxAgeSeconds?: number;
  content: Iterable<string | Buffer> | AsyncIterable<string | Buffer>;
}

export type Action<Who extends Visit> = (visit: Who, form: Submission) => Promise<Outcome>;

/** A page and its forms. They post to the page's own address, so a refused one comes back in place. */
export interface Route<Who extends Visit = SignedInVisit> {
  path: string;
  /** Needed to see the page, and to send any of its forms. */
  permission?: Permission;
  show(visit: Who): Promise<Screen | Download>;
  forms?: Record<string, Action<Who>>;
  takesFiles?: boolean;
}

export interface StaffRoute extends Route {
  permission: Permission;
}
