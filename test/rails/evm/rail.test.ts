import { ZeroHash } from "ethers";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { HOUR_MS, MINUTE_MS } from "../../../src/shop/clock.js";
import { RailUnavailable } from "../../../src/shop/topups/rail.js";
import { rpcError, rpcResult } from "../local-server.js";
import { amounts, follower, manualClock, openRail, rejected, started, transfersOf } from "../open-rail.js";
import { type Chain, EVM_PAYER, EVM_SHOP, EVM_STRANGER, startChain } from "./chain.js";
import { startProxy } from "./proxy.js";
import { readsEvmRecordings } from "./recordings.js";

let chain: Chain;
beforeAll(async () => {
  chain = await startChain("bsc");
});
afterAll(() => chain.stop());

const latestMs = async () =>
  Number((await chain.rpc("eth_getBlockByNumber", "latest", false)).timestamp) * 1000;
const calling = (method: string, body: string) => JSON.parse(body).method === method;

/** Each test begins an hour later, and beyond the overlap, so that it sees no other's payments. */
async function setUp(maxBlocks?: number) {
  await chain.mine(70);
  const clock = manualClock((await latestMs()) + HOUR_MS);
  await chain.setTime(clock.now());
  await chain.mine(3);
  const proxy = await started(startProxy(chain.url, maxBlocks));
  const env = { ...chain.env, BSC_RPC_URL: proxy.url };
  const rail = await openRail(env, clock);
  return { clock, proxy, env, rail, shop: follower(rail, clock.now()) };
}

describe("reading a payment", () => {
  it("waits for finality, then gives the same transfer by scan and by check", async () => {
    const { rail, shop } = await setUp();
    await chain.send(EVM_STRANGER, "1"); // Shifts the block-wide log index.
    const txid = await chain.pay(EVM_SHOP, "30.0417");
    const timeMs = await latestMs();
    expect(await rail.check(txid)).toEqual({ status: "confirming" });
    expect(await shop.catchUp()).toEqual([]);

    await chain.finalize();
    const units = 30_041_700_000_000_000_000n;
    const transfer = {
      key: `${txid}:0`,
      txid,
      asset: "USDT",
      units,
      decimals: 18,
      sender: EVM_PAYER,
      memo: null,
      timeMs,
    };
    expect(await shop.catchUp()).toEqual([transfer]);
    expect(await rail.check(txid)).toEqual({ status: "final", transfers: [transfer] });
  });

  it("finds each of the shop's transfers in a batch payout", async () => {
    const { rail, shop } = await setUp();
    const txid = await chain.batch(
      [
        [EVM_SHOP, "10.0311"],
        [EVM_STRANGER, "99"],
        [EVM_SHOP, "20.0722"],
      ],
      { asset: "USDC" },
    );
    await chain.finalize();
    const found = await shop.catchUp();
    expect(amounts(found)).toEqual(["10.0311 USDC", "20.0722 USDC"]);
    expect(found.map(({ key }) => key)).toEqual([`${txid}:0`, `${txid}:2`]);
    expect(transfersOf(await rail.check(txid))).toEqual(found);
  });

  it("reads the same amount from a token of 6 decimals", async () => {
    const base = await started(startChain("base"));
    const rail = await openRail(base.env);
    const txid = await base.pay(EVM_SHOP, "30.0417");
    await base.finalize();
    expect(rail.assets).toEqual(["USDC"]);
    expect(transfersOf(await rail.check(txid))).toMatchObject([{ units: 30_041_700n, decimals: 6 }]);
    expect(amounts(await follower(rail, 0).catchUp())).toEqual(["30.0417 USDC"]);
  });

  it("gives a reason for each transaction that pays nothing", async () => {
    const { rail, shop } = await setUp();
    await chain.pay(EVM_SHOP, "9");
    const cases = [
      [await chain.pay(EVM_SHOP, "1000000", { from: EVM_STRANGER }), "failed_transaction"],
      [await chain.pay(EVM_STRANGER, "5"), "wrong_recipient"],
      [await chain.pay(EVM_SHOP, "0"), "wrong_recipient"],
      [await chain.pay(EVM_SHOP, "1", { from: EVM_SHOP }), "wrong_recipient"],
      [await chain.pay(EVM_STRANGER, "1", { from: EVM_SHOP }), "wrong_recipient"],
      [
        await chain.rpc("eth_sendTransaction", { from: EVM_PAYER, to: EVM_SHOP, value: "0x5" }),
        "unlisted_token",
      ],
      [await chain.pay(EVM_SHOP, "9".repeat(58), { asset: "FAKE" }), "unlisted_token"],
    ];
    await chain.finalize();
    for (const [txid, reason] of cases) expect(await rail.check(txid)).toEqual(rejected(reason));
    expect(await rail.check(`0x${"ab".repeat(32)}`)).toEqual({ status: "not_found" });
    expect(amounts(await shop.catchUp())).toEqual(["9.00 USDT"]);
  });

  it.each([ZeroHash, `0x${"11".repeat(32)}`])(
    "waits when a receipt names the unknown block %s",
    async (blockHash) => {
      const { rail, proxy } = await setUp();
      const txid = await chain.pay(EVM_SHOP, "5");
      await chain.finalize();
      const receipt = { ...(await chain.rpc("eth_getTransactionReceipt", txid)), blockHash };
      proxy.fail(({ body }) => (calling("eth_getTransactionReceipt", body) ? rpcResult(receipt) : undefined));
      expect(await rail.check(txid)).toEqual({ status: "confirming" });
    },
  );
});

describe("scanning", () => {
  it("finds the block of the address's first use", async () => {
    const { clock, rail } = await setUp();
    await chain.pay(EVM_SHOP, "1");
    await chain.mine(70);
    await chain.setTime(clock.now() + MINUTE_MS);
    await chain.pay(EVM_SHOP, "2");
    await chain.mine(90);
    expect(amounts(await follower(rail, clock.now() + MINUTE_MS).catchUp())).toEqual(["2.00 USDT"]);
  });

  it("catches up after downtime in bounded steps", async () => {
    const { clock, env, shop } = await setUp();
    await shop.catchUp();
    await chain.batch(Array.from({ length: 30 }, () => [EVM_SHOP, "1"]));
    await chain.pay(EVM_SHOP, "2");
    await chain.mine(25);
    const rail = await openRail(env, clock);
    expect(await rail.scan({ cursor: shop.cursor(), sinceMs: 0 })).toMatchObject({ caughtUp: false });
    expect(await follower(rail, 0, shop.cursor()).catchUp()).toHaveLength(31);
  });

  it("makes one call when nothing changed, and reads a receipt only once", async () => {
    const { proxy, shop } = await setUp();
    await chain.pay(EVM_SHOP, "5");
    await chain.finalize();
    await shop.catchUp();
    expect(proxy.takeCalls().filter((method) => method === "eth_chainId")).toHaveLength(1);
    await shop.catchUp();
    expect(proxy.takeCalls()).toEqual(["eth_getBlockByNumber"]);
    await chain.mine();
    await shop.catchUp();
    expect(proxy.takeCalls()).toEqual(["eth_getBlockByNumber", "eth_getLogs"]);
  });

  it("finds a payment that a lagging node left out", async () => {
    const { proxy, shop } = await setUp();
    await chain.pay(EVM_SHOP, "5");
    await chain.finalize();
    proxy.fail(({ body }) => (calling("eth_getLogs", body) ? rpcResult([]) : undefined));
    expect(await shop.catchUp()).toEqual([]);
    proxy.recover();
    await chain.mine(5);
    expect(amounts(await shop.catchUp())).toEqual(["5.00 USDT"]);
  });

  it("does not pass a transfer whose receipt is missing", async () => {
    const { proxy, shop } = await setUp();
    await chain.pay(EVM_SHOP, "5");
    await chain.finalize();
    proxy.fail(({ body }) => (calling("eth_getTransactionReceipt", body) ? rpcResult(null) : undefined));
    await expect(shop.catchUp()).rejects.toThrow(RailUnavailable);
  });

  it("skips no block when the node refuses ranges over 50 and then fails, and widens again later", async () => {
    const { clock, proxy, shop } = await setUp(50);
    await shop.catchUp();
    for (const amount of ["1", "2", "3"]) {
      await chain.pay(EVM_SHOP, amount);
      await chain.mine(60);
    }
    proxy.fail(() => (proxy.searched.length >= 3 ? { status: 503, body: "<h1>Down</h1>" } : undefined));
    await expect(shop.catchUp()).rejects.toThrow(RailUnavailable);
    proxy.recover();
    clock.advance(2 * MINUTE_MS);
    expect(amounts(await shop.catchUp())).toEqual(["1.00 USDT", "2.00 USDT", "3.00 USDT"]);
    const gaps = proxy.searched.filter(
      ({ from }, index) => index > 0 && from > proxy.searched[index - 1].to + 1,
    );
    expect(gaps).toEqual([]);

    proxy.limits.blocks = 5000;
    await chain.mine(200);
    await shop.catchUp();
    expect(Math.max(...proxy.searched.map(({ from, to }) => to - from))).toBeGreaterThan(50);
  });

  it.each([
    rpcError(-32005, "limit exceeded"),
    rpcError(-32005, "Rate limit exceeded: more than 600 requests"),
    rpcError(-32602, "Archive requests require a personal token", 403),
  ])(
    "changes host, not range, on a refusal that is not about range: $body.error.message",
    async (refusal) => {
      const { clock, proxy } = await setUp();
      await chain.pay(EVM_SHOP, "5");
      await chain.finalize();
      proxy.fail(({ body }) => (calling("eth_getLogs", body) ? refusal : undefined));
      const rail = await openRail({ ...chain.env, BSC_RPC_URL: `${proxy.url},${chain.url}` }, clock);
      expect(amounts(await follower(rail, clock.now()).catchUp())).toEqual(["5.00 USDT"]);
      expect(proxy.takeCalls().filter((method) => method === "eth_getLogs")).toHaveLength(1);
      expect(await rail.diagnose()).toMatchObject([{ ok: false }, { ok: true }]);
    },
  );
});

describe("a node that cannot be trusted", () => {
  it("is asked nothing when it serves another chain", async () => {
    const { proxy } = await setUp();
    const rail = await openRail({ POLYGON_ADDRESS: EVM_SHOP, POLYGON_RPC_URL: proxy.url });
    await expect(rail.check(`0x${"ab".repeat(32)}`)).rejects.toThrow(
      "serves chain 56, not 137. Correct POLYGON_RPC_URL",
    );
    await expect(rail.scan({ cursor: "1", sinceMs: 0 })).rejects.toThrow(RailUnavailable);
    expect(await rail.diagnose()).toMatchObject([{ ok: false }]);
    expect(new Set(proxy.takeCalls())).toEqual(new Set(["eth_chainId"]));
  });

  it.each([
    rpcError(-32000, "header not found"),
    rpcResult({ status: "0x1" }),
    { body: {} },
    { body: "<html>" },
  ])("never says not found for the reply $body", async (reply) => {
    const { proxy, rail } = await setUp();
    proxy.fail(({ body }) => (calling("eth_chainId", body) ? undefined : reply));
    await expect(rail.check(`0x${"ab".repeat(32)}`)).rejects.toThrow(RailUnavailable);
  });

  it("is reported to the doctor when it is stuck", async () => {
    const { clock, rail } = await setUp();
    clock.advance(3 * HOUR_MS);
    expect(await rail.diagnose()).toEqual([{ ok: false, message: expect.stringContaining("is stuck") }]);
  });
});

readsEvmRecordings();
