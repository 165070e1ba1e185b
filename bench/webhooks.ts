import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { removeWebhook, setWebhook } from "../src/shop/events/webhooks.js";
import { load, middleBy, ROUNDS, ratio } from "./load.js";
import type { Options } from "./options.js";
import { startBuiltShop, withServer } from "./processes.js";
import { CLI, withShop } from "./seed.js";
import { STOCK_PER_SECOND } from "./throughput.js";

const MAX_DRAIN_MS = 120_000;
/** `order.placed` and `balance.updated`. */
const EVENTS_PER_ORDER = 2;

/** Orders at full speed with no webhook, then with one on every account, timed until the last is delivered. */
export async function webhooks({ seconds, postgres }: Options): Promise<void> {
  let received = 0;
  const receiver = createServer((request, response) =>
    request.resume().on("end", () => response.end(String(++received))),
  );
  await once(receiver.listen(0, "127.0.0.1"), "listening");
  const hookUrl = `http://127.0.0.1:${(receiver.address() as AddressInfo).port}/`;

  await withShop({ products: 200 }, postgres, ({ env, shop, resellers, restock }) =>
    withServer(startBuiltShop(env), async ({ url }) => {
      const isPending = () =>
        shop.sql.selectFrom("jobs").select("seq").where("kind", "=", "webhook").limit(1).executeTakeFirst();

      async function round(): Promise<{ peak: number; deliveries: number }> {
        await restock(2 * STOCK_PER_SECOND * seconds);
        for (const { accountId } of resellers) await removeWebhook(shop, CLI, accountId);
        const peak = (await load(url, "POST /v1/orders", resellers, seconds)).rate;
        for (const { accountId } of resellers) await setWebhook(shop, CLI, accountId, hookUrl);
        const [start, before] = [performance.now(), received];
        await load(url, "POST /v1/orders", resellers, seconds);
        while (await isPending()) {
          if (performance.now() - start > MAX_DRAIN_MS) throw new Error("The deliveries did not end.");
          await sleep(50);
        }
        return { peak, deliveries: Math.round(((received - before) * 1000) / (performance.now() - start)) };
      }

      await round();
      const rounds = [];
      while (rounds.length < ROUNDS) rounds.push(await round());
      const { peak, deliveries } = middleBy(rounds, (one) => one.deliveries / one.peak);
      console.table({
        "Peak orders a second, no webhooks": peak,
        "Deliveries a second, beside the orders that cause them": deliveries,
        "Deliveries over the peak": ratio(deliveries, peak),
        "Orders, all delivered, over the peak": ratio(deliveries / EVENTS_PER_ORDER, peak),
      });
    }),
  ).finally(() => receiver.close().closeAllConnections());
}
