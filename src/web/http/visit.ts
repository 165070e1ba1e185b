import type { Request } from "express";
import { accountOfSession } from "../../shop/accounts/sign-in.js";
import { readSettings } from "../../shop/settings/read.js";
import type { Shop } from "../../shop/shop.js";
import type { SignedInVisit, Visit } from "../route.js";
import { readCookie } from "./cookies.js";

export async function openVisit(shop: Shop, request: Request): Promise<Visit> {
  const query = new URLSearchParams(/\?(.*)/s.exec(request.url)?.[1]);
  const { path } = request;
  return {
    shop,
    settings: await readSettings(shop),
    path,
    query,
    id: String(request.params?.id ?? ""),
    scope: `page ${path}`,
  };
}

/** Undefined for someone who is not signed in. */
export async function openSignedInVisit(shop: Shop, request: Request): Promise<SignedInVisit | undefined> {
  const token = readCookie(shop, request, "session");
  const account = token && (await accountOfSession(shop, token));
  if (!account) return undefined;
  return {
    ...(await openVisit(shop, request)),
    scope: token,
    account,
    actor: { via: "web", accountId: account.id },
  };
}

/** This page's address with other query values; undefined removes one. */
export function linkWith(
  { path, query }: Pick<Visit, "path" | "query">,
  changes: Record<string, string | undefined> = {},
): string {
  const entries = Object.entries({ ...Object.fromEntries(query), ...changes });
  const search = new URLSearchParams(entries.filter((entry): entry is [string, string] => Boolean(entry[1])));
  return search.size > 0 ? `${path}?${search}` : path;
}
