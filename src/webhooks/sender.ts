import type { LookupAddress } from "node:dns";
import { lookup } from "node:dns/promises";
import { isIP, type LookupFunction } from "node:net";
import ipaddr from "ipaddr.js";
import type { Agent } from "undici";
import type { WebhookSender } from "../shop/events/webhooks.js";

const TIMEOUT_MS = 10_000;
const LOOKUP_TIMEOUT_MS = 3000;
/** A reply's body is read only to keep the connection; a longer one closes it. */
const MAX_REPLY_BYTES = 64 * 1024;
const NOT_PUBLIC = "Must lead to a public address.";

export interface SenderOptions {
  /** Lets webhooks go to HTTP and private addresses, for development. */
  allowPrivate: boolean;
  resolve?: (host: string) => Promise<LookupAddress[]>;
  timeoutMs?: number;
}

const isPublic = (address: string): boolean => ipaddr.process(address).range() === "unicast";

export function createWebhookSender(options: SenderOptions): WebhookSender {
  const { allowPrivate, resolve = (host) => lookup(host, { all: true }), timeoutMs = TIMEOUT_MS } = options;
  let agent: Promise<Agent> | undefined;

  const hostOf = (url: URL): string => url.hostname.replace(/^\[|\]$/g, "");

  function problemWithForm(text: string): string | undefined {
    const url = URL.canParse(text) ? new URL(text) : undefined;
    if (url?.protocol !== "https:" && !(allowPrivate && url?.protocol === "http:"))
      return "Must be an https:// URL.";
    if (url.username || url.password) return "Must not hold a user name or password.";
    return !allowPrivate && isIP(hostOf(url)) && !isPublic(hostOf(url)) ? NOT_PUBLIC : undefined;
  }

  async function allowedAddresses(host: string): Promise<LookupAddress[]> {
    const tooSlow = new Promise<LookupAddress[]>((done) => setTimeout(done, LOOKUP_TIMEOUT_MS, []).unref());
    const addresses = await Promise.race([resolve(host).catch(() => []), tooSlow]);
    if (addresses.length === 0) throw new Error(`The name ${host} could not be found.`);
    if (!allowPrivate && !addresses.every(({ address }) => isPublic(address))) throw new Error(NOT_PUBLIC);
    return addresses;
  }

  /** The connection is made to the very addresses that were checked, so a name cannot change in between. */
  const guardedLookup: LookupFunction = (host, { all }, done) => {
    allowedAddresses(host).then(
      (addresses) =>
        all ? done(null, addresses) : done(null, addresses[0]?.address ?? "", addresses[0]?.family),
      (error: Error) => done(error, ""),
    );
  };

  return {
    async problemWith(url) {
      const problem = problemWithForm(url);
      if (problem || allowPrivate || isIP(hostOf(new URL(url)))) return problem;
      return allowedAddresses(new URL(url).hostname).then(
        () => undefined,
        (error: Error) => error.message,
      );
    },
    async post(url, headers, body) {
      const problem = problemWithForm(url);
      if (problem) return { error: problem };
      agent ??= import("undici").then(
        ({ Agent }) => new Agent({ connect: { lookup: guardedLookup, timeout: timeoutMs } }),
      );
      const { origin, pathname, search } = new URL(url);
      // Not `AbortSignal.timeout`, whose timer would outlive each quick delivery by ten seconds.
      const timeout = new AbortController();
      const timer = setTimeout(() => timeout.abort(), timeoutMs);
      const { signal } = timeout;
      try {
        const request = {
          origin,
          path: pathname + search,
          method: "POST",
          headers: { ...headers, "user-agent": "Stallkeeper" },
          body,
          signal,
        };
        const reply = await (await agent).request(request);
        await reply.body.dump({ limit: MAX_REPLY_BYTES }).catch(() => {});
        return { status: reply.statusCode };
      } catch (error) {
        const { message, code } = error as NodeJS.ErrnoException;
        return {
          error: signal.aborted
            ? `No answer within ${timeoutMs / 1000} s.`
            : (message || String(code)).slice(0, 200),
        };
      } finally {
        clearTimeout(timer);
      }
    },
    async close() {
      await (await agent)?.destroy();
    },
  };
}
