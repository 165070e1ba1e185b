import { unescape as decode } from "node:querystring";
import type { z } from "zod";
import { type Clock, DAY_MS, SECOND_MS } from "../../shop/clock.js";
import { RailUnavailable } from "../../shop/topups/rail.js";
import { type Pace, Pacer } from "./pacer.js";
import { complaintIn, parseJson, readBounded } from "./reply.js";

export type Query = Record<string, string | number | boolean | undefined>;

export interface EndpointOptions {
  name: string;
  pace: Pace;
  /** Headers that carry a key. Their values are kept out of every message. */
  keyHeaders?: Record<string, string | undefined>;
}

/** TronGrid names no pause, and suspends a caller for this long. */
const DEFAULT_PAUSE_MS = 5 * SECOND_MS;
/** Binance's longest ban. */
const MAX_PAUSE_MS = 3 * DAY_MS;
const SLOW_DOWN_STATUSES = [418, 429];
const MAX_COMPLAINT_LENGTH = 200;
/** Shorter parts of a URL are words such as `v3`, not keys. */
const MIN_SECRET_LENGTH = 6;

/** The service answered, and the answer was no. */
export class ServiceRefused extends RailUnavailable {
  constructor(
    message: string,
    readonly status: number,
    readonly code: unknown,
    readonly complaint: string,
  ) {
    super(message);
  }
}

export function queryText(query: Query): string {
  const pairs = Object.entries(query).filter(([, value]) => value !== undefined);
  return new URLSearchParams(
    pairs.map(([name, value]): [string, string] => [name, String(value)]),
  ).toString();
}

/** One URL of a service. Whatever goes wrong there is a `RailUnavailable` that names only the host. */
export class Endpoint {
  readonly label: string;
  private readonly url: URL;
  private readonly headers: Record<string, string> = { accept: "application/json" };
  private readonly secrets: string[];
  private readonly pacer: Pacer;
  private readonly closed = new AbortController();
  private readonly inFlight = new Set<AbortController>();
  private pausedUntilMs = 0;

  constructor(
    url: string,
    private readonly options: EndpointOptions,
    private readonly clock: Clock,
  ) {
    this.url = new URL(url);
    this.label = `${options.name} at ${this.url.host}`;
    this.pacer = new Pacer(options.pace, this.label);
    const { username, password, pathname, searchParams } = this.url;
    const keys = Object.entries(options.keyHeaders ?? {}).filter(
      (pair): pair is [string, string] => !!pair[1],
    );
    if (username || password) {
      keys.push([
        "authorization",
        `Basic ${Buffer.from(decode(`${username}:${password}`)).toString("base64")}`,
      ]);
      Object.assign(this.url, { username: "", password: "" });
    }
    Object.assign(this.headers, Object.fromEntries(keys));
    const urlParts = [username, password, ...pathname.split("/"), ...searchParams.values()];
    this.secrets = [
      ...keys.map(([, key]) => key),
      ...urlParts.filter((part) => part.length >= MIN_SECRET_LENGTH),
    ];
  }

  /** A function gives the query at the moment of sending, for signatures that hold the time. */
  get<T>(path: string, query: Query | (() => Query), shape: z.ZodType<T>): Promise<T> {
    return this.request(path, query, undefined, shape);
  }

  post<T>(path: string, body: unknown, shape: z.ZodType<T>): Promise<T> {
    return this.request(path, {}, JSON.stringify(body), shape);
  }

  read<T>(reply: unknown, shape: z.ZodType<T>): T {
    const parsed = shape.safeParse(reply);
    if (!parsed.success) throw this.unavailable("sent a reply of an unknown shape");
    return parsed.data;
  }

  unavailable(what: string): RailUnavailable {
    return new RailUnavailable(`${this.label} ${what}.`);
  }

  close(): void {
    this.closed.abort();
    for (const request of this.inFlight) request.abort();
  }

  private async request<T>(
    path: string,
    query: Query | (() => Query),
    body: string | undefined,
    shape: z.ZodType<T>,
  ): Promise<T> {
    this.requireOpen();
    const reply = await this.pacer.run(async () => {
      this.requireOpen();
      const url = new URL(this.url);
      if (path) url.pathname = url.pathname.replace(/\/+$/, "") + path;
      const search = queryText(typeof query === "function" ? query() : query);
      url.search = [url.search, search].filter(Boolean).join("&");
      return this.accept(...(await this.send(url, body)));
    }, this.closed.signal);
    return this.read(reply, shape);
  }

  private requireOpen(): void {
    if (this.closed.signal.aborted) throw this.unavailable("was not asked, as the shop is stopping");
    const seconds = Math.ceil((this.pausedUntilMs - this.clock.now()) / SECOND_MS);
    if (seconds > 0) throw this.unavailable(`asked for a pause, which ends in ${seconds} s`);
  }

  private async send(url: URL, body: string | undefined): Promise<[Response, string]> {
    const request = new AbortController();
    const timer = setTimeout(() => request.abort(), this.options.pace.timeoutMs);
    this.inFlight.add(request);
    let response: Response;
    let text: string | undefined;
    try {
      response = await fetch(url, {
        headers: body ? { ...this.headers, "content-type": "application/json" } : this.headers,
        ...(body && { method: "POST", body }),
        redirect: "manual", // A redirect would take the key to another host.
        signal: request.signal,
      });
      text = await readBounded(response);
    } catch (error) {
      // The error itself is dropped, as it may hold the URL.
      const code = (error as { cause?: { code?: string } }).cause?.code ?? "network error";
      throw this.unavailable(
        request.signal.aborted ? "did not answer in time" : `could not be reached (${code})`,
      );
    } finally {
      clearTimeout(timer);
      this.inFlight.delete(request);
    }
    if (text === undefined) throw this.unavailable("sent a reply that is too large");
    return [response, text];
  }

  private accept(response: Response, text: string): unknown {
    const reply = parseJson(text);
    const complaint = complaintIn(reply);
    if (response.ok && !complaint) {
      if (reply === undefined) throw this.unavailable("sent a reply that is not JSON");
      return reply;
    }
    this.pauseIfAsked(response);
    const words = this.secrets
      .reduce((rest, secret) => rest.replaceAll(secret, "…"), complaint?.text ?? "")
      .replace(/\w+:\/\/\S+/g, "…")
      .slice(0, MAX_COMPLAINT_LENGTH);
    const message = `${this.label} refused (HTTP ${response.status})${words ? `: ${words}` : "."}`;
    throw new ServiceRefused(message, response.status, complaint?.code, words);
  }

  private pauseIfAsked({ status, headers }: Response): void {
    const now = this.clock.now();
    const header = headers.get("retry-after") ?? "";
    const askedMs = /^\d+$/.test(header) ? Number(header) * SECOND_MS : Date.parse(header) - now;
    if (!Number.isNaN(askedMs)) this.pausedUntilMs = now + Math.min(askedMs, MAX_PAUSE_MS);
    else if (SLOW_DOWN_STATUSES.includes(status)) this.pausedUntilMs = now + DEFAULT_PAUSE_MS;
  }
}
