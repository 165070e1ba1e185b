import { shopHandlers } from "../jobs/handlers.js";
import { type Account, getAccount } from "../shop/accounts/account.js";
import { SYSTEM } from "../shop/accounts/actor.js";
import { changeAccount } from "../shop/accounts/manage.js";
import { addAccount, meetTelegramUser } from "../shop/accounts/register.js";
import { DAY_MS, HOUR_MS } from "../shop/clock.js";
import { adjustBalance } from "../shop/ledger/direct.js";
import { dollars, type Micros, subtract } from "../shop/money.js";
import { deliverOrder } from "../shop/orders/by-hand.js";
import { type OrderRequest, placeOrder } from "../shop/orders/place.js";
import { refundOrder } from "../shop/orders/refund.js";
import type { Shop } from "../shop/shop.js";
import { reportManualPayment } from "../shop/topups/manual.js";
import { requestTopup } from "../shop/topups/request.js";
import { scanRail } from "../shop/topups/scan.js";
import { runJob, takeJobs } from "../shop/work/job-leases.js";
import type { JobHandler, JobKind } from "../shop/work/jobs.js";
import { madeUpKey } from "./made-up-key.js";
import { PROMO_CODE, RESELLER_TIER } from "./sample-shop.js";
import { buyerPersonas } from "./telegram/server.js";

export const HISTORY_DAYS = 28;
const BUYER_BALANCE = dollars(100);
const RESELLERS = ["Pixel Bazaar", "Key Harbour", "Northern Top-ups", "Coupon Corner"];
const JOBS_AT_ONCE = 1000;

type Purchase = Omit<OrderRequest, "source">;

const PURCHASES: Purchase[] = [
  { product: "GAME-60", quantity: 2 },
  { product: "VPN-1M", quantity: 3 },
  { product: "CARD-10" },
  { product: "GAME-300" },
  { product: "OFFICE-PRO" },
  { product: "GAME-60" },
  { product: "VPN-6M", promoCode: PROMO_CODE },
  { product: "CARD-25" },
  { product: "GUIDE" },
  { product: "VPN-12M" },
  { product: "GAME-1000" },
];
const SUPPLIED: Purchase[] = [
  { product: "ARENA-500", fields: { player_id: "52018846", server: "Europe" } },
  { product: "ESIM-5GB" },
  { product: "CARD-ANY", amount: dollars(20) },
];

const pick = <T>(list: readonly T[], turn: number): T => list[turn % list.length] as T;

/** Four weeks of trade, ending now. Each day is played through the shop's own rules, at `setTime`'s time. */
export async function playHistory(shop: Shop, setTime: (timeMs: number) => void): Promise<void> {
  const startedAt = shop.clock.now();
  const buyers = await Promise.all(
    buyerPersonas.map(({ id, firstName, username }) =>
      meetTelegramUser(shop, { telegramId: id, name: firstName, username, locale: "en" }),
    ),
  );
  const resellers = await Promise.all(RESELLERS.map((name) => addAccount(shop, SYSTEM, { name })));
  await changeAccount(shop, SYSTEM, pick(resellers, 0).id, {
    tier: RESELLER_TIER,
    creditLimit: dollars(200),
  });

  for (let day = 0; day <= HISTORY_DAYS; day++) {
    setTime(startedAt + day * DAY_MS - (day < HISTORY_DAYS ? (day % 5) * HOUR_MS : 0));
    if (day === 0) await topUp(shop, buyers, BUYER_BALANCE);
    if (day % 7 === 0) await topUp(shop, resellers, dollars(250));
    await trade(shop, day, resellers, buyers);
  }
  await Promise.all(buyers.map(({ id }) => refill(shop, id)));
  await finishJobs(shop, "notice", async () => undefined); // Old news, which nobody should be told now.

  const { id } = pick(resellers, 1);
  const request = await requestTopup(shop, id, { method: "manual", amount: dollars(150) });
  await reportManualPayment(shop, id, request.id, { reference: "Bank transfer 2041" });
}

async function trade(shop: Shop, day: number, resellers: Account[], buyers: Account[]): Promise<void> {
  const buy = async (account: Account, purchase: Purchase) =>
    (await placeOrder(shop, account.id, { ...purchase, source: account.telegramId ? "bot" : "api" })).order;
  const count = 2 + ((day * 7) % 3) + Math.floor(day / 10);
  const [first] = await Promise.all(
    Array.from({ length: count }, (_, turn) =>
      buy(pick(resellers, day + turn), pick(PURCHASES, day * 4 + turn)),
    ),
  );
  if (first && day % 12 === 11) await refundOrder(shop, SYSTEM, first.id, { reason: "The key did not work" });
  if (day % 9 === 4) {
    await buy(pick(buyers, day), pick(PURCHASES, day));
    await buy(pick(buyers, day + 1), pick(SUPPLIED, Math.floor(day / 9)));
    await finishJobs(shop, "supplier.order", shopHandlers(shop)["supplier.order"] as JobHandler<JobKind>);
    const seat = await buy(pick(resellers, day), { product: "STUDIO-TEAM" });
    await deliverOrder(shop, SYSTEM, seat.id, { goods: [{ text: madeUpKey() }] });
  }
}

async function topUp(shop: Shop, accounts: Account[], amount: Micros): Promise<void> {
  for (const rail of shop.rails) {
    const requests = accounts.map(({ id }) => requestTopup(shop, id, { method: rail.method, amount }));
    for (const { payAmount } of await Promise.all(requests))
      await rail.simulatePayment?.({ asset: "USDT", amount: payAmount ?? amount, memo: null });
    await scanRail(shop, rail);
  }
}

/** Brings a wallet back up to what a buyer starts with. */
export async function refill(shop: Shop, accountId: string): Promise<void> {
  const amount = subtract(BUYER_BALANCE, (await getAccount(shop, accountId)).balance);
  if (amount > 0) await adjustBalance(shop, SYSTEM, accountId, { amount, reason: "Play money for the demo" });
}

/** Jobs in one lane are handed out one at a time, so it takes several rounds. */
async function finishJobs(shop: Shop, kind: JobKind, handler: JobHandler<JobKind>): Promise<void> {
  const jobs = await takeJobs(shop, kind, "history", JOBS_AT_ONCE);
  await Promise.all(jobs.map((job) => runJob(shop, job, handler)));
  if (jobs.length > 0) await finishJobs(shop, kind, handler);
}
