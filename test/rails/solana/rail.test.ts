import { expect, it } from "vitest";
import { MINUTE_MS } from "../../../src/shop/clock.js";
import { micros } from "../../../src/shop/money.js";
import { rpcResult } from "../local-server.js";
import { amounts, follower, manualClock, openRail, started, transfersOf } from "../open-rail.js";
import { readsRecordings } from "../recordings.js";
import { startSolanaNode } from "./solana-node.js";

async function setUp(env = {}) {
  const clock = manualClock();
  const node = await started(startSolanaNode(clock));
  const rail = await openRail({ ...node.env, ...env }, clock);
  const replace = (results: Record<string, unknown>) =>
    node.fail(({ body }) => {
      const { method } = JSON.parse(body);
      return method in results ? rpcResult(results[method]) : undefined;
    });
  const asked = (method: string) =>
    node.requests
      .map(({ body }) => JSON.parse(body))
      .filter((call) => call.method === method)
      .map(({ params }) => params[0]);
  return { clock, node, rail, replace, asked, shop: follower(rail, clock.now()) };
}

it("follows every token account of the wallet, also one that was closed since", async () => {
  const { clock, node, shop } = await setUp();
  node.pay({ amount: "1" });
  node.pay({ amount: "2", account: "second" });
  await shop.catchUp();
  clock.advance(MINUTE_MS);
  node.pay({ amount: "3", account: "second" });
  node.closeTokenAccounts();
  expect(amounts(await shop.catchUp())).toEqual(["1.00 USDT", "2.00 USDT", "3.00 USDT"]);
});

it("asks for the block's time when a transaction has none", async () => {
  const { clock, node, shop } = await setUp();
  node.pay({ amount: "1", withoutBlockTime: true });
  expect(await shop.catchUp()).toMatchObject([{ timeMs: clock.now() }]);
});

it("does not guess when a transaction comes without its outcome", async () => {
  const { node, rail, replace } = await setUp();
  const txid = node.pay({ amount: "1" });
  replace({ getTransaction: { slot: 1, meta: null, transaction: { signatures: [txid] } } });
  await expect(rail.check(txid)).rejects.toThrow("unknown shape");
});

it("tells the doctor of a token account given as the wallet", async () => {
  const { rail, replace } = await setUp();
  replace({ getAccountInfo: { value: { owner: "TokenkegQfeZyiNwAJbNbGKPFXCWuBvf9Ss623VQ5DA" } } });
  expect(await rail.diagnose()).toEqual([{ ok: false, message: expect.stringContaining("token account") }]);
});

it("makes a Solana Pay link to the wallet", async () => {
  const { rail } = await setUp();
  expect(rail.paymentUri({ asset: "USDC", amount: micros(541_700), memo: null })).toBe(
    `solana:${rail.address}?amount=0.5417&spl-token=EPjFWdd5AufqSSqeM2qN1xzybapC8G4wEGGkZwyTDt1v`,
  );
});

readsRecordings("solana", {
  async "getTransaction-usdc-jsonParsed"({ result }) {
    const { rail, replace } = await setUp({ SOLANA_ADDRESS: "B2v68t8MXb9zUms1VQKuCcvjrjKDK6fLd8ZngqmBGy1M" });
    replace({ getTransaction: result });
    const { signatures } = result.transaction;
    for (const signature of signatures) {
      expect(transfersOf(await rail.check(signature))).toMatchObject([
        { txid: signatures[0], asset: "USDC", units: 3_800_000n },
      ]);
    }
  },
  async "getTransaction-usdc-new-token-account"({ result }) {
    const { rail, replace } = await setUp({ SOLANA_ADDRESS: "3UJQqKq8Xyx4aVRmHgEwpQZiW7toYRQCTy6Bgp1RdKnK" });
    replace({ getTransaction: result });
    expect(transfersOf(await rail.check(result.transaction.signatures[0]))).toMatchObject([
      { asset: "USDC", units: 100_000n, sender: result.meta.preTokenBalances[0].owner },
    ]);
  },
  async getSignaturesForAddress({ result }, other) {
    const { rail, replace, asked } = await setUp();
    replace({
      getSignaturesForAddress: result,
      getTokenAccountsByOwner: other("getTokenAccountsByOwner").result,
    });
    await rail.scan({ cursor: null, sinceMs: 0 });
    expect(asked("getTransaction")).toEqual([2, 1, 0].map((row) => result[row].signature));
  },
  async getTokenAccountsByOwner({ result }) {
    const { shop, replace, asked } = await setUp();
    replace({ getTokenAccountsByOwner: result });
    await shop.catchUp();
    expect(asked("getSignaturesForAddress")).toEqual([result.value[0].pubkey]);
  },
});
