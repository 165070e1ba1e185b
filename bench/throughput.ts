import { changeSetting } from "../src/shop/settings/change.js";
import { load, type Measure, middleBy, REQUESTS, ROUNDS, type Route, ratio } from "./load.js";
import type { Options } from "./options.js";
import { type Server, startBaseline, startBuiltShop, withServer } from "./processes.js";
import { type BenchShop, CLI, withShop } from "./seed.js";

/** More than any machine here sells in a second, to stock up for a round. */
export const STOCK_PER_SECOND = 12_000;
const ROUTES = Object.keys(REQUESTS) as Route[];

interface Contender {
  server: Server;
  bench: BenchShop;
  routeFor?: (route: Route) => Route;
}

interface Comparison {
  /** Both from the round with the middle ratio. */
  reference: Measure;
  measured: Measure;
  ratios: { ratio: number; "lowest ratio": number; "highest ratio": number };
}

/** The two take turns, so that a slow moment of the machine falls on both. The first round only warms them up. */
async function compare(route: Route, pair: Contender[], seconds: number): Promise<Comparison> {
  async function measure({ server, bench, routeFor }: Contender): Promise<Measure> {
    if (route === "POST /v1/orders" && !routeFor) await bench.restock(STOCK_PER_SECOND * (seconds + 1));
    return load(server.url, routeFor?.(route) ?? route, bench.resellers, seconds);
  }
  const rounds = [];
  while (rounds.length <= ROUNDS) {
    const [reference, measured] = [await measure(pair[0]), await measure(pair[1])];
    rounds.push({ reference, measured, share: ratio(measured.rate, reference.rate) });
  }
  rounds.shift();
  const { reference, measured, share } = middleBy(rounds, (round) => round.share);
  const shares = rounds.map((round) => round.share);
  const ratios = { ratio: share, "lowest ratio": Math.min(...shares), "highest ratio": Math.max(...shares) };
  return { reference, measured, ratios };
}

/** The shop's four main routes against bare Express. */
export function api({ seconds, postgres }: Options): Promise<void> {
  return withShop({ products: 200 }, postgres, (bench) =>
    withServer(startBaseline(), (bare) =>
      withServer(startBuiltShop(bench.env), async (server) => {
        const routeFor = (route: Route): Route => (route.startsWith("POST") ? route : "GET /v1/balance");
        const table: Record<string, object> = {};
        for (const route of ROUTES) {
          const { reference, measured, ratios } = await compare(
            route,
            [
              { server: bare, bench, routeFor },
              { server, bench },
            ],
            seconds,
          );
          table[route] = {
            "per second": measured.rate,
            "p50 ms": measured.p50,
            "p99 ms": measured.p99,
            baseline: reference.rate,
            ...ratios,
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
    withShop({ products: 20_000 * share, orders: orders * share }, postgres, async (bench) => {
      // The first backup would otherwise run through the first rounds.
      await changeSetting(bench.shop, CLI, "backup.hours", "0");
      return withServer(startBuiltShop(bench.env), (server) => use({ server, bench }));
    });
  return running(1, (large) =>
    running(0.1, async (small) => {
      const table: Record<string, object> = {};
      for (const route of ROUTES) {
        const { reference, measured, ratios } = await compare(route, [small, large], seconds);
        table[route] = {
          "small, per second": reference.rate,
          "large, per second": measured.rate,
          "large p99 ms": measured.p99,
          ...ratios,
        };
      }
      console.table(table);
    }),
  );
}
