import autocannon from "autocannon";
import { type BenchShop, STOCKED } from "./seed.js";

const CONNECTIONS = 64;

export interface Measure {
  rate: number;
  p50: number;
  p99: number;
}

let ordersSent = 0;

/** Each order has its own external id. */
const order = {
  method: "POST",
  path: "/v1/orders",
  setupRequest: (request: object) => ({
    ...request,
    body: JSON.stringify({ sku: STOCKED[ordersSent % STOCKED.length], external_id: `inv-${ordersSent++}` }),
  }),
};

export const REQUESTS = {
  "POST /v1/orders": [order],
  "GET /v1/products/{id}": STOCKED.map((sku) => ({ method: "GET", path: `/v1/products/${sku}` })),
  "GET /v1/balance": [{ method: "GET", path: "/v1/balance" }],
  "GET /v1/products": [{ method: "GET", path: "/v1/products?limit=50" }],
};
export type Route = keyof typeof REQUESTS;

/** Each connection is another reseller. Any answer but a success fails the benchmark. */
export async function load(
  url: string,
  route: Route,
  resellers: BenchShop["resellers"],
  seconds: number,
): Promise<Measure> {
  let connections = 0;
  const result = await autocannon({
    url,
    connections: CONNECTIONS,
    duration: seconds,
    setupClient(client) {
      const headers = {
        "content-type": "application/json",
        "x-api-key": resellers[connections++ % resellers.length].key,
      };
      client.setRequests(REQUESTS[route].map((request) => ({ ...request, headers })));
    },
  });
  if (result.non2xx + result.errors > 0)
    throw new Error(`${route}: ${result.errors} errors, ${JSON.stringify(result.statusCodeStats)}`);
  return {
    rate: Math.round(result["2xx"] / result.duration),
    p50: result.latency.p50,
    p99: result.latency.p99,
  };
}

export function percentile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))];
}

/** The round with the middle rate. */
export const typical = (rounds: Measure[]): Measure =>
  rounds.toSorted((a, b) => a.rate - b.rate)[Math.floor(rounds.length / 2)];

export const ratio = (a: Measure, b: Measure): number => Number((a.rate / b.rate).toFixed(2));
