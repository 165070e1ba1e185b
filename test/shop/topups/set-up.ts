import { syncConfiguredOwners } from "../../../src/shop/accounts/register.js";
import { formatMoney, type Micros, micros } from "../../../src/shop/money.js";
import { type Rail, RailUnavailable } from "../../../src/shop/topups/rail.js";
import { requestTopup } from "../../../src/shop/topups/request.js";
import { scanRail } from "../../../src/shop/topups/scan.js";
import { submitTxid } from "../../../src/shop/topups/submit.js";
import { getTopup, type Topup } from "../../../src/shop/topups/topup.js";
import { listTransfers } from "../../../src/shop/topups/transfer.js";
import { balanceOf, givenAccount, usd } from "../../support/fixtures.js";
import { scriptedRail } from "../../support/scripted-rail.js";
import { fakeClock, runDueJobs, testShop } from "../../support/shop.js";

type Who = { id: string };

export const quoteOf = (request: Topup, less = "0") =>
  formatMoney(micros((request.payAmount as Micros) - usd(less)));

/** A shop with an owner, the accounts `a` and `b`, and the rails TRON, BSC, Polygon and any other given. */
export async function topupShop(extra: Partial<Rail> = { method: "binance", isPublic: false }) {
  const clock = fakeClock();
  const tron = scriptedRail(clock);
  const bsc = scriptedRail(clock, { method: "bsc", family: "evm" }, 18);
  const polygon = scriptedRail(clock, { method: "polygon", family: "evm" });
  const other = scriptedRail(clock, extra);
  const market: { price: string | null } = { price: "0.25" };
  const prices = {
    usdPrice: async () =>
      market.price ? usd(market.price) : Promise.reject(new RailUnavailable("The sources disagree.")),
  };
  const rails = [tron, bsc, polygon, other].map(({ rail }) => rail);
  const shop = await testShop({ clock, rails, prices });
  await syncConfiguredOwners(shop, [1]);

  async function scan() {
    for (const rail of rails) await scanRail(shop, rail);
    await runDueJobs(shop);
  }
  await scan();
  return {
    shop,
    clock,
    tron,
    bsc,
    polygon,
    other,
    market,
    scan,
    a: await givenAccount(shop, "0", { telegramId: 11 }),
    b: await givenAccount(shop, "0", { telegramId: 12 }),
    ask: (who: Who, amount: string, method = "tron", asset?: string) =>
      requestTopup(shop, who.id, { method, asset, amount: usd(amount) }),
    async submit(who: Who, txid: string, method = "tron") {
      const { id } = await submitTxid(shop, who.id, { method, txid });
      await runDueJobs(shop);
      return getTopup(shop, id);
    },
    async wait(seconds: number) {
      clock.advance(seconds * 1000);
      await runDueJobs(shop);
    },
    now: (topup: Topup) => getTopup(shop, topup.id),
    balance: (who: Who) => balanceOf(shop, who),
    transfers: async () => (await listTransfers(shop, {}, { limit: 100 })).data,
  };
}
