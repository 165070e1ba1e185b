import { load, type Measure, REQUESTS, type Route, ratio, typical } from "./load.js";
import type { Options } from "./options.js";
import { type Server, startBaseline, startBuiltShop, withServer } from "./processes.js";
import { type BenchShop, withShop } from "./seed.js";

const ROUNDS = 3;
const WARM_UP_SECONDS = 2;
/** More than any machine here sells in a second, to stock up for a round. */
export const STOCK_PER_SECOND = 12_000;
const ROUTES = Object.keys(REQUESTS) as Route[];

interface Contender {
  server: Server;
  bench: BenchShop;
  routeFor?: (route: Route) => Route;
}

/** The two take turns, so that a slow moment of the machine falls on both. */
async function compare(route: Route, contenders: Contender[], seconds: number): Promise<Measure[]> {
  const rounds: Measure[][] = contenders.map(() => []);
  for (let round = -1; round < ROUNDS; round++) {
    for (const [index, { server, bench, routeFor }] of contenders.entries()) {
      if (route === "POST /v1/orders" && !routeFor) await bench.restock(STOCK_PER_SECOND * (seconds + 1));
      const measure = await load(
        server.url,
        routeFor?.(route) ?? route,
        bench.resellers,
        round < 0 ? WARM_UP_SECONDS : seconds,
      );
      if (round >= 0) rounds[index].push(measure);
    }
  }
  return rounds.map(typical);
}

/** The shop's four main routes against bare Express. */
export function api({ seconds, postgres }: Options): Promise<void> {
  return withShop({ products: 200 }, postgres, (bench) =>
    withServer(startBaseline(), (bare) =>
      withServer(startBuiltShop(bench.env), async (server) => {
        const routeFor = (route: Route): Route => (route.startsWith("POST") ? route : "GET /v1/balance");
        const table: Record<string, object> = {};
        for (const route of ROUTES) {
          const [baseline, shop] = await compare(
            route,
            [
              { server: bare, bench, routeFor },
              { server, bench },
            ],
            seconds,
          );
          table[route] = {
            "per second": shop.rate,
            "p50 ms": shop.p50,
            "p99 ms": shop.p99,
            baseline: baseline.rate,
            ratio: ratio(shop, baseline),
          };
        }
        console.table(table);
      }),
    ),
  );
}

/** The same routes in a large shop against one a tenth of its size. */
export function scale({ seconds, postgres, orders }: Options): Promise<void> {
  const running = <T>(share: number, use: (contender: Contender) => Promise<T>): Promise<T> =>
    withShop({ products: 20_000 * share, orders: orders * share }, postgres, (bench) =>
      withServer(startBuiltShop(bench.env), (server) => use({ server, bench })),
    );
  return running(1, (large) =>
    running(0.1, async (small) => {
      const table: Record<string, object> = {};
      for (const route of ROUTES) {
        const [tenth, whole] = await compare(route, [small, large], seconds);
        table[route] = {
          "small, per second": tenth.rate,
          "large, per second": whole.rate,
          "large p99 ms": whole.p99,
          ratio: ratio(whole, tenth),
        };
      }
      console.table(table);
    }),
  );
}
