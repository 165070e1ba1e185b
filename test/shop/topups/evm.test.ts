import { expect, it, onTestFinished, vi } from "vitest";
import { checkLedger } from "../../../src/shop/ledger/check.js";
import { formatMoney, micros } from "../../../src/shop/money.js";
import { requestTopup } from "../../../src/shop/topups/request.js";
import { submitTxid } from "../../../src/shop/topups/submit.js";
import { getTopup } from "../../../src/shop/topups/topup.js";
import { listTransfers } from "../../../src/shop/topups/transfer.js";
import { EVM_SHOP, EVM_STRANGER, startChain } from "../../rails/evm/chain.js";
import { testEnvironment } from "../../support/environment.js";
import { balanceOf, givenAccount, givenSettings, usd } from "../../support/fixtures.js";
import { runShop } from "../../support/shop.js";
import { quoteOf } from "./set-up.js";

const eventually = (check: () => Promise<unknown>) => vi.waitFor(check, { timeout: 60_000, interval: 100 });

it("credits a running shop through a real EVM node: by amount, by TXID, in a batch and while it is down", async () => {
  // The chain runs a minute ahead, so that no block is dated before the request that it pays.
  const chain = await startChain("bsc", { startMs: Date.now() + 60_000 });
  onTestFinished(chain.stop);
  const env = await testEnvironment(chain.env);
  let { shop, stop } = await runShop(env);
  await givenSettings(shop, { "topup.contest_seconds": 0 });
  const [byAmount, byTxid, first, second, whileDown] = await Promise.all(
    [1, 2, 3, 4, 5].map(() => givenAccount(shop)),
  );
  const ask = (account: { id: string }) =>
    requestTopup(shop, account.id, { method: "bep20", amount: usd("30") });
  const holds = (account: { id: string }, balance: string) =>
    eventually(async () => expect(await balanceOf(shop, account)).toBe(balance));

  const request = await ask(byAmount);
  await chain.pay(EVM_SHOP, quoteOf(request), { asset: "FAKE" });
  await chain.pay(EVM_SHOP, quoteOf(request));
  const txid = await chain.pay(EVM_SHOP, "12.3456789", { asset: "USDC" });
  const submission = await submitTxid(shop, byTxid.id, { txid: `https://bscscan.com/tx/${txid}` });
  await eventually(async () => expect((await getTopup(shop, submission.id)).status).toBe("confirming"));
  expect(await balanceOf(shop, byTxid)).toBe("0.00");
  await chain.finalize();
  await holds(byAmount, quoteOf(request));
  await holds(byTxid, formatMoney(micros(12_345_678)));

  const batch = [await ask(first), await ask(second)].map((one) => quoteOf(one));
  await chain.batch([
    [EVM_SHOP, batch[0]],
    [EVM_STRANGER, "77"],
    [EVM_SHOP, batch[1]],
  ]);
  await chain.finalize();
  await holds(first, batch[0]);
  await holds(second, batch[1]);

  const missed = quoteOf(await ask(whileDown));
  await stop();
  await chain.mine(4);
  await chain.pay(EVM_SHOP, missed);
  await chain.mine(25);
  ({ shop } = await runShop(env));
  await holds(whileDown, missed);
  expect((await listTransfers(shop, {}, { limit: 10 })).data.map((transfer) => transfer.credits)).toEqual([
    1, 1, 1, 1, 1,
  ]);
  expect((await checkLedger(shop)).problems).toEqual([]);
});
