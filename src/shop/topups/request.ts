import { type Account, getAccount, isLive, lockAccount, requireOpenFor } from "../accounts/account.js";
import { requirePositive } from "../checks.js";
import { DAY_MS, HOUR_MS, SECOND_MS } from "../clock.js";
import { randomText, secureRandom } from "../ids.js";
import { move } from "../ledger/move.js";
import { add, dollars, formatMoney, type Micros, shareUp, subtract } from "../money.js";
import { invalid, Refusal } from "../refusal.js";
import { readSettings } from "../settings/read.js";
import { type Shop, type Tx, transact } from "../shop.js";
import { enqueue } from "../work/jobs.js";
import { announceTopup } from "./announce.js";
import { type Method, type PayAsset, parseMethod } from "./methods.js";
import { isCoin, minimumFor, requireOffered } from "./offered.js";
import { chooseQuote, poolOf, QUOTE_REACH } from "./quote.js";
import { type Rail, RailUnavailable } from "./rail.js";
import { decideTopups, getTopup, type Topup, updateTopup } from "./topup.js";
import { ensureWatch } from "./watches.js";

const OPEN_MS = HOUR_MS;
const MANUAL_OPEN_MS = 3 * DAY_MS;
/** After it closes, a request keeps its amount this long, so that a late payment still finds its owner. */
const RESERVED_MS = DAY_MS;
const SANDBOX_PAYMENT_MS = 2 * SECOND_MS;
const MAX_UNPAID_REQUESTS = 20;
const MAX_TOPUP = dollars(1_000_000);
const MAX_STARS = 100_000;
const MEMO_LENGTH = 10;
const TOKEN_LENGTH = 26;

/** What must be found out before the write, because it may take the network. */
export interface RequestPlan {
  method: Method;
  asset: PayAsset;
  /** Absent in a sandbox, which must never show a real address. */
  rail: Rail | undefined;
  rate: Micros | null;
}

export async function planRequest(
  shop: Shop,
  accountId: string,
  choice: { method: string; asset?: string },
): Promise<RequestPlan> {
  if (!isLive(await getAccount(shop, accountId))) {
    const method = parseMethod(choice.method)?.method;
    if (method) return { method, asset: "USDT", rail: undefined, rate: null };
  }
  const settings = await readSettings(shop);
  const { method, assets, rail } = requireOffered(shop, settings, choice.method);
  const named =
    choice.asset?.toUpperCase().replace(/^GRAM$/, "TON") ?? parseMethod(choice.method)?.asset ?? assets[0];
  const asset = assets.find((candidate) => candidate === named);
  if (!asset) throw invalid("asset", `On ${method}, pay with ${assets.join(" or ")}.`);
  const rate = asset === "XTR" ? settings["topup.stars.rate"] : ((await freshRate(shop, asset)) ?? null);
  return { method, asset, rail, rate };
}

/** Dollars for one coin; undefined for what is not a coin. */
export async function freshRate(shop: Shop, asset: PayAsset): Promise<Micros | undefined> {
  try {
    return isCoin(asset) ? await shop.prices.usdPrice(asset) : undefined;
  } catch (error) {
    if (!(error instanceof RailUnavailable)) throw error;
    shop.log.warn({ asset, reason: error.message }, "No fresh price");
    throw new Refusal(
      "unavailable",
      `There is no reliable price for ${asset} right now. Try again in a minute.`,
    );
  }
}

/** `amount` is in dollars. Asking again for the same returns the request that is open. */
export async function requestTopup(
  shop: Shop,
  accountId: string,
  choice: { method: string; asset?: string; amount: Micros },
): Promise<Topup> {
  const plan = await planRequest(shop, accountId, choice);
  return decideTopups(shop, async (tx) =>
    openRequest(tx, await lockAccount(tx, accountId), plan, choice.amount, false),
  );
}

/** For use inside `decideTopups`. An order's request is never shared, since paying it places that order. */
export async function openRequest(
  tx: Tx,
  account: Account,
  plan: RequestPlan,
  asked: Micros,
  isForOrder: boolean,
): Promise<Topup> {
  const { method, asset, rail, rate } = plan;
  requireOpenFor(tx.settings, account);
  checkAmount(asked, minimumFor(tx.settings, method));
  const unpaid = await tx.sql
    .selectFrom("topups")
    .selectAll()
    .where("accountId", "=", account.id)
    .where("status", "in", ["pending", "expired", "in_review"])
    .where("reservedUntil", ">", tx.now)
    .execute();
  const isSame = (other: Topup): boolean =>
    other.method === method &&
    other.asset === asset &&
    other.asked === asked &&
    other.address === (rail?.address ?? null);
  const open = unpaid.find(
    (other) =>
      isSame(other) && !other.isForOrder && other.status === "pending" && tx.now < (other.expiresAt ?? 0),
  );
  if (open && !isForOrder) return open;
  if (unpaid.length >= MAX_UNPAID_REQUESTS) {
    const retry_after = Math.ceil(
      (Math.min(...unpaid.map((other) => other.reservedUntil ?? 0)) - tx.now) / SECOND_MS,
    );
    const message = `An account holds at most ${MAX_UNPAID_REQUESTS} unpaid top-up requests. Pay one, or wait for one to lapse.`;
    throw new Refusal("rate_limited", message, { retry_after, reason: "too_many_requests" });
  }

  if (rail) await ensureWatch(tx, rail);
  const expiresAt = tx.now + (method === "manual" ? MANUAL_OPEN_MS : OPEN_MS);
  const topup = await tx.sql
    .insertInto("topups")
    .values({
      id: tx.newId("top"),
      accountId: account.id,
      type: "request",
      method,
      status: "pending",
      asset,
      address: rail?.address,
      asked,
      payAmount: await payAmountOf(tx, plan, asked),
      pool: rail && poolOf(asset),
      rate,
      memo: rail?.usesMemo ? randomText(tx.random, MEMO_LENGTH).toUpperCase() : null,
      token: randomText(secureRandom, TOKEN_LENGTH),
      isForOrder,
      isReserved: Boolean(rail),
      expiresAt,
      reservedUntil: expiresAt + (rail ? RESERVED_MS : 0),
      createdAt: tx.now,
      updatedAt: tx.now,
    })
    .returningAll()
    .executeTakeFirstOrThrow();
  if (isLive(account)) await enqueue(tx, "topup.expire", { topupId: topup.id }, { runAt: expiresAt });
  else await enqueue(tx, "topup.sandbox", { topupId: topup.id }, { runAt: tx.now + SANDBOX_PAYMENT_MS });
  return topup;
}

function checkAmount(asked: Micros, minimum: Micros): void {
  if (requirePositive("amount", asked) > MAX_TOPUP) {
    throw invalid("amount", `A top-up may be at most ${formatMoney(MAX_TOPUP)} USD.`, "too_much");
  }
  if (asked < minimum) {
    throw new Refusal("below_minimum", `The smallest top-up is ${formatMoney(minimum)} USD.`, {
      minimum: formatMoney(minimum),
    });
  }
}

async function payAmountOf(tx: Tx, { asset, rail, rate }: RequestPlan, asked: Micros): Promise<Micros> {
  if (asset === "XTR" && rate) {
    const stars = shareUp(asked, 1, rate);
    if (stars > MAX_STARS)
      throw invalid("amount", `One payment may be at most ${MAX_STARS} Stars.`, "too_much");
    return dollars(stars);
  }
  if (!rail) return asked;
  const inAsset = rate ? shareUp(asked, dollars(1), rate) : asked;
  const inPool = tx.sql
    .selectFrom("topups")
    .where("pool", "=", poolOf(asset))
    .where((eb) => eb.ref("isReserved"));
  const lapsed = inPool.select("id").where("reservedUntil", "<", tx.now);
  await tx.sql.updateTable("topups").set({ isReserved: false }).where("id", "in", lapsed).execute();
  const reserved = await inPool
    .select("payAmount")
    .where("payAmount", ">=", subtract(inAsset, QUOTE_REACH))
    .where("payAmount", "<=", add(inAsset, QUOTE_REACH))
    .execute();
  const quote = chooseQuote(
    inAsset,
    tx.settings["topup.decimals"],
    reserved.flatMap((row) => row.payAmount ?? []),
    tx.random,
  );
  if (quote === undefined)
    throw new Refusal("unavailable", "Too many payments of about this amount are open. Try another amount.");
  return quote;
}

export function expireRequest(shop: Shop, topupId: string): Promise<void> {
  return decideTopups(shop, async (tx) => {
    const topup = await getTopup(tx, topupId);
    if (topup.status === "pending")
      await announceTopup(tx, await updateTopup(tx, topup, { status: "expired", reason: "expired" }));
  });
}

/** A sandbox's request pays itself, with play money. */
export function paySandboxRequest(shop: Shop, topupId: string): Promise<void> {
  return transact(shop, async (tx) => {
    const account = await lockAccount(tx, (await getTopup(tx, topupId)).accountId);
    const topup = await getTopup(tx, topupId);
    if (isLive(account) || topup.status !== "pending" || topup.asked === null) return;
    await move(tx, account.id, {
      type: "topup",
      amount: topup.asked,
      cause: `sandbox:${topupId}`,
      reference: topupId,
      description: "Play money",
    });
    await announceTopup(tx, await updateTopup(tx, topup, { status: "credited", credited: topup.asked }));
  });
}
