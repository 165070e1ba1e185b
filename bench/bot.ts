import { startTelegram } from "../src/demo/telegram/server.js";
import { getProduct } from "../src/shop/catalog/product.js";
import { type ChatDriver, chatAs } from "../test/support/chat.js";
import { givenAccount } from "../test/support/fixtures.js";
import { percentile } from "./load.js";
import type { Options } from "./options.js";
import { startBuiltShop, withServer } from "./processes.js";
import { STOCKED, withShop } from "./seed.js";

const BUYERS = 200;
const PURCHASES_EACH = 10;
const PATIENCE_MS = 60_000;

/** Buyers who tap Buy, a quantity and Confirm without a pause, through a Telegram that has no flood limit. */
export async function bot({ postgres }: Options): Promise<void> {
  const telegram = await startTelegram();
  await withShop({ products: 200 }, postgres, async ({ env, shop, restock }) => {
    await restock(2 * BUYERS * PURCHASES_EACH);
    const settings = { ...env, BOT_TOKEN: telegram.token, TELEGRAM_API_ROOT: telegram.apiRoot };
    await withServer(startBuiltShop(settings), async () => {
      const buyers = await Promise.all(
        Array.from({ length: BUYERS }, async (_, index) => {
          const id = index + 1;
          await givenAccount(shop, "10000", { telegramId: id });
          const buyer = chatAs(telegram, { id, firstName: "Buyer" }, { timeoutMs: PATIENCE_MS });
          await buyer.send(`/start p_${(await getProduct(shop, STOCKED[id % STOCKED.length])).id}`);
          await buyer.sees("Price:");
          await buy(buyer, []);
          return buyer;
        }),
      );
      const latencies: number[] = [];
      const begun = performance.now();
      await Promise.all(
        buyers.map(async (buyer) => {
          for (let bought = 0; bought < PURCHASES_EACH; bought++) await buy(buyer, latencies);
        }),
      );
      console.table({
        "Purchases a second": Math.round((BUYERS * PURCHASES_EACH * 1000) / (performance.now() - begun)),
        "Tap to answer, p50 ms": percentile(latencies, 0.5),
        "Tap to answer, p99 ms": percentile(latencies, 0.99),
      });
    });
  }).finally(() => telegram.close());
}

async function buy(buyer: ChatDriver, latencies: number[]): Promise<void> {
  for (const label of ["Buy", "1", "Confirm"]) {
    const tapped = performance.now();
    await buyer.tap(label);
    latencies.push(Math.round(performance.now() - tapped));
  }
  await buyer.sees("Delivered");
}
