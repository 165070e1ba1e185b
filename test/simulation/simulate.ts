import { createHash } from "node:crypto";
import type { Shop } from "../../src/shop/shop.js";
import { letTimePass, scan, work, workAsSecondProcess, workUntilIdle } from "./acts/background.js";
import * as buyers from "./acts/buyers.js";
import * as moneyDesk from "./acts/money-desk.js";
import * as orderDesk from "./acts/order-desk.js";
import { payerActs } from "./acts/payers.js";
import { auditBalances, auditEverything } from "./audit.js";
import { HOUR_MS, MINUTE_MS } from "./model/terms.js";
import { setUp } from "./set-up.js";
import { createWorld, type World } from "./world/world.js";

/** Long enough for stock, promo codes and requests to run out; short enough to replay in seconds. */
export const OPERATIONS_PER_SHOP = 4000;
const ACTS_BETWEEN_AUDITS = 20;
/** Past every deadline, reservation and retry that the shop has. */
const FINAL_WAITS_MS = [MINUTE_MS, 10 * MINUTE_MS, HOUR_MS, ...Array(6).fill(13 * HOUR_MS)];

const ACTS = { ...buyers, ...payerActs, ...orderDesk, ...moneyDesk, letTimePass, scan };

const WEIGHTS: Record<keyof typeof ACTS, number> = {
  buy: 36,
  buyAndPayLater: 5,
  race: 3,
  sendAgain: 8,
  cancel: 6,
  claimWarranty: 5,
  consume: 3,
  askToTopUp: 8,
  payRequest: 12,
  payUnasked: 2,
  submitAnyTxid: 5,
  submitFailedTxid: 1,
  restock: 4,
  fillManualOrder: 5,
  resolveHeldOrders: 3,
  refundForGoodwill: 6,
  answerWarrantyClaim: 4,
  adjustWallet: 4,
  reviewTransfer: 3,
  reverseCredit: 1,
  allowClaimsAgain: 3,
  scan: 24,
  letTimePass: 24,
};

export interface Report {
  /** Acts of people, scans and jobs, with those it took to finish. */
  operations: number;
  tally: Map<string, number>;
  /** Of every event that the shop wrote, with its id and time. */
  fingerprint: string;
}

/** The life of one new shop. Throws at the first thing that the model cannot account for. */
export async function simulate(
  seed: number,
  operations: number,
  env: Record<string, string>,
): Promise<Report> {
  const world = createWorld(seed, env);
  world.upstream.meanwhile = () => workAsSecondProcess(world);
  await world.host.start();
  try {
    await setUp(world);
    await trade(world, operations);
    await finish(world);
    await auditEverything(world);
    return {
      operations: world.operations,
      tally: world.nature.tally,
      fingerprint: await fingerprintOf(world.host.shop),
    };
  } catch (cause) {
    const replay = `npm run simulate -- --seed ${seed} --operations ${operations}`;
    const message = `Seed ${seed} failed at operation ${world.operations}: ${(cause as Error).message}`;
    throw new Error(`${message}\nReplay it with: ${replay}`, { cause });
  } finally {
    await world.host.stop();
  }
}

async function trade(world: World, operations: number): Promise<void> {
  world.nature.isCalm = false;
  for (let acts = 1; world.operations < operations; acts++) {
    const act = world.dice.weighted(WEIGHTS);
    await ACTS[act](world);
    if (act !== "letTimePass") world.operations++;
    if (world.dice.chance(40)) await work(world);
    if (acts % ACTS_BETWEEN_AUDITS === 0) await auditBalances(world);
  }
}

async function finish(world: World): Promise<void> {
  world.nature.isCalm = true;
  world.market.move();
  for (const waitMs of FINAL_WAITS_MS) {
    world.nature.now += waitMs;
    for (const { rail } of world.chains) await scan(world, rail);
    await workUntilIdle(world);
    await orderDesk.resolveHeldOrders(world);
    await workUntilIdle(world);
  }
}

async function fingerprintOf(shop: Shop): Promise<string> {
  const events = await shop.sql.selectFrom("events").selectAll().orderBy("seq").execute();
  return createHash("sha256").update(JSON.stringify(events)).digest("hex");
}
