import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { setWebhook } from "../src/shop/events/webhooks.js";
import { load } from "./load.js";
import type { Options } from "./options.js";
import { startBuiltShop, withServer } from "./processes.js";
import { CLI, withShop } from "./seed.js";
import { STOCK_PER_SECOND } from "./throughput.js";

const MAX_DRAIN_MS = 120_000;
/** `order.placed` and `balance.updated`. */
const EVENTS_PER_ORDER = 2;

/** The peak order rate with no webhook; then, with one on every account, how fast their deliveries go out. */
export async function webhooks({ seconds, postgres }: Options): Promise<void> {
  let received = 0;
  const receiver = createServer((request, response) =>
    request.resume().on("end", () => response.end(String(++received))),
  );
  await once(receiver.listen(0, "127.0.0.1"), "listening");
  const hookUrl = `http://127.0.0.1:${(receiver.address() as AddressInfo).port}/`;

  await withShop({ products: 200 }, postgres, ({ env, shop, resellers, restock }) =>
    withServer(startBuiltShop(env), async ({ url }) => {
      const buy = async () =>
        restock(STOCK_PER_SECOND * seconds).then(() => load(url, "POST /v1/orders", resellers, seconds));
      await buy();
      const peak = await buy();
      for (const { accountId } of resellers) await setWebhook(shop, CLI, accountId, hookUrl);
      const hooked = await buy();

      const [start, before] = [performance.now(), received];
      const isPending = () =>
        shop.sql.selectFrom("jobs").select("seq").where("kind", "=", "webhook").limit(1).executeTakeFirst();
      while ((await isPending()) && performance.now() - start < MAX_DRAIN_MS) await sleep(50);
      const drainSeconds = (performance.now() - start) / 1000;
      const deliveryRate = Math.round((received - before) / drainSeconds);
      console.table({
        "Peak orders a second, no webhooks": peak.rate,
        "Orders a second with webhooks": hooked.rate,
        "Deliveries a second beside those orders": Math.round(before / seconds),
        "Deliveries a second, clearing the rest": deliveryRate,
        "That over the peak order rate": Number((deliveryRate / peak.rate).toFixed(2)),
        "Orders a second that it sustains, fully delivered": Math.round(
          received / EVENTS_PER_ORDER / (seconds + drainSeconds),
        ),
      });
    }),
  ).finally(() => receiver.close().closeAllConnections());
}
