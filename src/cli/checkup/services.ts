import { formatMoney } from "../../shop/money.js";
import { Refusal } from "../../shop/refusal.js";
import type { Shop } from "../../shop/shop.js";
import { SupplierUnavailable } from "../../shop/suppliers/adapter.js";
import { adapterOf, listSuppliers, type Supplier } from "../../shop/suppliers/supplier-records.js";
import { isCoin } from "../../shop/topups/offered.js";
import { RailUnavailable } from "../../shop/topups/rail.js";
import { type Check, failed, passed, warning } from "./check.js";

async function attempt(name: string, ask: () => Promise<Check>): Promise<Check> {
  try {
    return await ask();
  } catch (error) {
    if (error instanceof RailUnavailable || error instanceof SupplierUnavailable || error instanceof Refusal)
      return failed(name, error.message);
    throw error;
  }
}

export async function checkRails({ rails }: Shop): Promise<Check[]> {
  if (rails.length === 0)
    return [warning("rails", "No receiving address is set, so there are no crypto top-ups.")];
  const checks = rails.map(async (rail) => [
    passed(rail.method, `${rail.assets.join(" and ")} go to ${rail.address}. Make sure that it is yours.`),
    ...(await rail.diagnose()).map(({ ok, message }) => (ok ? passed : failed)(rail.method, message)),
  ]);
  return (await Promise.all(checks)).flat();
}

export function checkPrices({ rails, prices }: Shop): Promise<Check[]> {
  const coins = rails.flatMap((rail) => rail.assets).filter(isCoin);
  return Promise.all(
    coins.map((coin) =>
      attempt("prices", async () =>
        passed("prices", `1 ${coin} is ${formatMoney(await prices.usdPrice(coin))} USD.`),
      ),
    ),
  );
}

export async function checkSuppliers(shop: Shop): Promise<Check[]> {
  return Promise.all((await listSuppliers(shop)).map((supplier) => checkSupplier(shop, supplier)));
}

/** Asks only what buys nothing. */
function checkSupplier(shop: Shop, supplier: Supplier): Promise<Check> {
  const name = `supplier ${supplier.name}`;
  return attempt(name, async () => {
    const adapter = adapterOf(shop, supplier);
    if (adapter.balance) {
      const balance = await adapter.balance();
      const isLow = balance < (supplier.lowBalance ?? 1);
      return (isLow ? warning : passed)(name, `Your balance there is ${formatMoney(balance)} USD.`);
    }
    if (adapter.products) return passed(name, `It offers ${(await adapter.products()).length} products.`);
    return warning(name, "It has no balance or product call, so only an order can test it.");
  });
}
