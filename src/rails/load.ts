import { type FieldProblem, invalidFields, Refusal } from "../shop/refusal.js";
import type { CoinPrices, Rail } from "../shop/topups/rail.js";
import type { RailEnv } from "./config.js";
import type { RailDeps } from "./endpoints/service.js";
import { EVM_CHAINS } from "./evm/chains.js";
import { MarketPrices } from "./prices/market-prices.js";

/**
 * Builds the rails whose address is set, with no network call. A chain's library is imported only
 * when its rail is on. Throws `invalidFields`, naming every bad variable at once.
 */
export async function loadRails(
  env: RailEnv,
  deps: RailDeps,
): Promise<{ rails: Rail[]; prices: CoinPrices }> {
  const rails: Rail[] = [];
  const problems: FieldProblem[] = [];

  async function add(address: string | undefined, build: (address: string) => Promise<Rail>): Promise<void> {
    if (address === undefined) return;
    try {
      rails.push(await build(address));
    } catch (error) {
      if (!(error instanceof Refusal && error.details?.fields)) throw error;
      problems.push(...error.details.fields);
    }
  }

  await add(env.TRON_ADDRESS, async (text) => (await import("./tron/rail.js")).tronRail(text, env, deps));
  for (const chain of EVM_CHAINS) {
    await add(env[`${chain.prefix}_ADDRESS`], async (text) =>
      (await import("./evm/rail.js")).evmRail(chain, text, env, deps),
    );
  }
  await add(env.TON_ADDRESS, async (text) => (await import("./ton/rail.js")).tonRail(text, env, deps));
  await add(env.SOLANA_ADDRESS, async (text) =>
    (await import("./solana/rail.js")).solanaRail(text, env, deps),
  );
  await add(env.BINANCE_PAY_ID, async (text) =>
    (await import("./binance/rail.js")).binanceRail(text, env, deps),
  );

  if (problems.length > 0) throw invalidFields(problems);
  return { rails, prices: new MarketPrices(env, deps) };
}
