import autocannon from "autocannon";
import { type BenchShop, STOCKED } from "./seed.js";

const CONNECTIONS = 64;
export const ROUNDS = 5;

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

const get = (path: string) => ({ method: "GET", path });
/** So many that, over all resellers, the shop's read cache has dropped a reply before it is asked for again. */
const differing = (path: (index: number) => string) =>
  Array.from({ length: 200 }, (_, index) => get(path(index)));

export const REQUESTS = {
  "POST /v1/orders": [order],
  "GET /v1/products/{id}": STOCKED.map((sku) => get(`/v1/products/${sku}`)),
  "GET /v1/balance": [get("/v1/balance")],
  "GET /v1/products": [get("/v1/products?limit=50")],
  "GET /v1/products/{id}, never repeated": differing((index) => `/v1/products/SKU-${index}`),
  "GET /v1/products, never repeated": differing(
    (index) => `/v1/products?limit=50&updated_since=${new Date(index * 1000).toISOString()}`,
  ),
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

export const middleBy = <T>(rounds: T[], measure: (round: T) => number): T =>
  rounds.toSorted((a, b) => measure(a) - measure(b))[Math.floor(rounds.length / 2)];

export const ratio = (a: number, b: number): number => Number((a / b).toFixed(2));
