import type { Logger } from "pino";
import { type Clock, MINUTE_MS, SECOND_MS } from "../../shop/clock.js";
import { type Finding, RailUnavailable } from "../../shop/topups/rail.js";
import { Endpoint, type EndpointOptions } from "./endpoint.js";
import type { Pace } from "./pacer.js";

export interface RailDeps {
  clock: Clock;
  log: Logger;
  /** Replaces every service's own pace. `{ gapMs: 0 }` suits a local server. */
  pace?: Partial<Pace>;
}

interface ServiceOptions extends Omit<EndpointOptions, "pace">, Omit<Pace, "timeoutMs"> {
  urls: readonly string[];
  /** Throws unless the URL serves the right network. Until it has passed, that URL is asked nothing else. */
  requireNetwork?: (endpoint: Endpoint) => Promise<void>;
}

const TIMEOUT_MS = 10 * SECOND_MS;
/** How long a URL that failed goes to the back of the line. */
const DEMOTION_MS = MINUTE_MS;

/** An outside service behind one or more URLs, each with a client of its own. */
export class Service<Client> {
  readonly pace: Pace;
  private readonly requireNetwork: ServiceOptions["requireNetwork"];
  private readonly hosts: {
    endpoint: Endpoint;
    client: Client;
    demotedUntilMs: number;
    isTrusted: boolean;
  }[];

  constructor(
    { urls, gapMs, concurrency, requireNetwork, ...options }: ServiceOptions,
    private readonly deps: RailDeps,
    connect: (endpoint: Endpoint) => Client,
  ) {
    this.requireNetwork = requireNetwork;
    this.pace = { gapMs, concurrency, timeoutMs: TIMEOUT_MS, ...deps.pace };
    this.hosts = urls.map((url) => {
      const endpoint = new Endpoint(url, { ...options, pace: this.pace }, deps.clock);
      return { endpoint, client: connect(endpoint), demotedUntilMs: 0, isTrusted: false };
    });
  }

  /**
   * Does the whole of `work` at one URL, so that its answers come from one view of the chain, and
   * starts it again at the next URL if that one fails.
   */
  async run<T>(work: (client: Client) => Promise<T>): Promise<T> {
    const { clock, log } = this.deps;
    const now = clock.now();
    const inOrder = this.hosts.toSorted(
      (a, b) => Math.max(a.demotedUntilMs, now) - Math.max(b.demotedUntilMs, now),
    );
    const failures: string[] = [];
    for (const host of inOrder) {
      try {
        if (!host.isTrusted) await this.requireNetwork?.(host.endpoint);
        host.isTrusted = true;
        const result = await work(host.client);
        if (failures.length > 0) log.warn({ failures }, `Fell back on ${host.endpoint.label}`);
        return result;
      } catch (error) {
        if (!(error instanceof RailUnavailable)) throw error;
        host.demotedUntilMs = clock.now() + DEMOTION_MS;
        failures.push(error.message);
      }
    }
    throw new RailUnavailable(failures.join(" "));
  }

  /** One finding for each URL. `probe` throws, or says what works. */
  diagnose(probe: (client: Client) => Promise<string>): Promise<Finding[]> {
    return Promise.all(
      this.hosts.map(async ({ endpoint, client }) => {
        try {
          await this.requireNetwork?.(endpoint);
          return { ok: true, message: `${endpoint.label} ${await probe(client)}.` };
        } catch (error) {
          const known = error instanceof RailUnavailable;
          return { ok: false, message: known ? error.message : `${endpoint.label} could not be checked.` };
        }
      }),
    );
  }

  async close(): Promise<void> {
    for (const { endpoint } of this.hosts) endpoint.close();
  }
}
