import { z } from "zod";
import { SECOND_MS } from "../../shop/clock.js";
import type { Endpoint } from "../endpoints/endpoint.js";
import { callRpc } from "../endpoints/json-rpc.js";
import { MAX_PAGES } from "../scan-lists.js";
import { MINTS } from "./check.js";

/** The first page is small, as it is fetched on every scan and is nearly always enough. */
const FIRST_PAGE_SIZE = 25;
const PAGE_SIZE = 1000;

const accounts = z.object({ value: z.array(z.object({ pubkey: z.string() })) });
const signatures = z.array(
  z.object({ signature: z.string(), blockTime: z.number().nullish(), err: z.unknown().optional() }),
);

interface Entry {
  signature: string;
  timeMs: number;
  failed: boolean;
}

/** A transfer names only the token account, not its owner. The first deposit creates one, and there may be more. */
export async function tokenAccountsOf(endpoint: Endpoint, owner: string): Promise<string[]> {
  const found: string[] = [];
  for (const { mint } of MINTS) {
    const params = [owner, { mint }, { encoding: "jsonParsed", commitment: "finalized" }];
    const { value } = await callRpc(endpoint, "getTokenAccountsByOwner", params, accounts);
    found.push(...value.map((account) => account.pubkey));
  }
  return found;
}

/** Oldest first. It stops by time, not by `until`, which a node may no longer know. */
export async function historyOf(endpoint: Endpoint, account: string, fromMs: number): Promise<Entry[]> {
  const entries: Entry[] = [];
  for (let page = 0; page < MAX_PAGES; page += 1) {
    const limit = page === 0 ? FIRST_PAGE_SIZE : PAGE_SIZE;
    const options = { commitment: "finalized", limit, before: entries.at(-1)?.signature };
    const rows = await callRpc(endpoint, "getSignaturesForAddress", [account, options], signatures);
    // A row without a time is read, and moves the position nowhere.
    const timed = rows.map(({ signature, blockTime, err }) => ({
      signature,
      timeMs: blockTime ? blockTime * SECOND_MS : fromMs,
      failed: Boolean(err),
    }));
    const end = timed.findIndex((entry) => entry.timeMs < fromMs);
    entries.push(...(end === -1 ? timed : timed.slice(0, end)));
    if (end !== -1 || rows.length < limit) return entries.reverse().sort((a, b) => a.timeMs - b.timeMs);
  }
  throw endpoint.unavailable(`lists more than ${MAX_PAGES} pages of transactions`);
}
