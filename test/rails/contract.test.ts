import { describe, expect, it } from "vitest";
import { DAY_MS, HOUR_MS, MINUTE_MS, SECOND_MS } from "../../src/shop/clock.js";
import { RailUnavailable } from "../../src/shop/topups/rail.js";
import { startBinanceApi } from "./binance/binance-api.js";
import { type Fault, rpcResult, startLocalServer } from "./local-server.js";
import { amounts, follower, manualClock, openRail, rejected, started, transfersOf } from "./open-rail.js";
import { startSolanaNode } from "./solana/solana-node.js";
import type { StandIn } from "./stand-in.js";
import { startToncenter } from "./ton/toncenter.js";
import { startTronGrid } from "./tron/trongrid.js";

const RAILS = [
  { name: "TRON", start: startTronGrid, urlName: "TRON_API_URL", unknownId: "ab".repeat(32), isChain: true },
  { name: "TON", start: startToncenter, urlName: "TON_API_URL", unknownId: "ab".repeat(32), isChain: true },
  {
    name: "Solana",
    start: startSolanaNode,
    urlName: "SOLANA_RPC_URL",
    unknownId: "4".repeat(88),
    isChain: true,
  },
  {
    name: "Binance",
    start: startBinanceApi,
    urlName: "BINANCE_API_URL",
    unknownId: "9".repeat(18),
    isChain: false,
  },
];

/** How each service is asked for its network, and what its testnet answers. */
const TESTNETS = {
  TRON: { question: "getblockbynum", reply: { body: { blockID: "00".repeat(32) } } },
  TON: { question: "masterchainInfo", reply: { body: { last: { global_id: -3 } } } },
  Solana: { question: "getGenesisHash", reply: rpcResult("another") },
};

const OUTAGES: Record<string, (service: StandIn) => ReturnType<Fault>> = {
  "HTTP 429": () => ({ status: 429, body: { Error: "request rate exceeded" } }),
  "HTTP 403": () => ({ status: 403, body: { success: false, error: "frequency limit", statusCode: 403 } }),
  "HTTP 404 with an empty object": () => ({ status: 404, body: {} }),
  "an error inside a 200": (service) => service.errorInside200,
  "HTML with a 200": () => ({ body: "<html>Just a moment…</html>" }),
  "an empty 200": () => ({ body: "" }),
  "JSON of another shape": () => ({ body: { status: "maintenance" } }),
  "a dropped connection": () => "drop",
};

describe.each(RAILS)("the $name rail", ({ name, start, urlName, unknownId, isChain }) => {
  async function setUp() {
    const clock = manualClock();
    const service: StandIn = await started<StandIn>(start(clock));
    const rail = await openRail(service.env, clock);
    return { clock, service, rail, shop: follower(rail, clock.now()) };
  }

  it("gives the same transfer, in each asset, by scan and by check", async () => {
    const { clock, service, rail, shop } = await setUp();
    expect(await shop.catchUp()).toEqual([]);
    clock.advance(MINUTE_MS);
    const ids = rail.assets.map((asset) => service.pay({ amount: "30.0417", asset }));

    const checked = (await Promise.all(ids.map((id) => rail.check(id)))).flatMap(transfersOf);
    expect(amounts(checked)).toEqual(rail.assets.map((asset) => `30.0417 ${asset}`));
    expect(await shop.catchUp()).toEqual(checked);
    for (const transfer of checked) {
      expect(transfer.timeMs).toBe(clock.now());
      expect(transfer.doubt).toBeUndefined();
      expect(rail.parseTxid(rail.explorerUrl(transfer.txid) ?? transfer.txid)).toBe(transfer.txid);
      expect(transfersOf(await rail.check(transfer.txid))).toEqual([transfer]);
    }
  });

  it("does not find an id that the service has never seen", async () => {
    const { rail } = await setUp();
    expect(await rail.check(unknownId)).toEqual({ status: "not_found" });
  });

  it.each([
    { kind: "fake_token", amount: "9".repeat(28), result: rejected("unlisted_token") },
    { kind: "outgoing", amount: "5", result: rejected("wrong_recipient") },
    { kind: undefined, amount: "0", result: { status: "rejected" } },
    {
      kind: "failed",
      amount: "5",
      result: isChain ? rejected("failed_transaction") : { status: "not_found" },
    },
    {
      kind: "to_stranger",
      amount: "5",
      result: isChain ? rejected("wrong_recipient") : { status: "not_found" },
    },
  ] as const)("counts nothing for $amount when it is $kind", async ({ kind, amount, result }) => {
    const { service, rail, shop } = await setUp();
    service.pay({ amount: "1" });
    expect(await rail.check(service.pay({ amount, kind }))).toMatchObject(result);
    expect(amounts(await shop.catchUp())).toEqual(["1.00 USDT"]);
  });

  if (isChain) {
    it("takes no payment from a testnet, and asks the main network only once", async () => {
      const { service, rail, shop } = await setUp();
      const { question, reply } = TESTNETS[name];
      const isQuestion = ({ url, body }) => `${url} ${body}`.includes(question);
      const id = service.pay({ amount: "5" });
      service.fail((request) => (isQuestion(request) ? reply : undefined));
      await expect(rail.check(id)).rejects.toThrow(`main network. Correct ${urlName}`);
      await expect(shop.catchUp()).rejects.toThrow("main network");
      expect(await rail.diagnose()).toEqual([
        { ok: false, message: expect.stringContaining("main network") },
      ]);
      expect(service.requests.map(isQuestion)).toEqual([true, true, true]);

      service.recover();
      expect(amounts(await shop.catchUp())).toEqual(["5.00 USDT"]);
      await rail.check(id);
      expect(service.requests.filter(isQuestion)).toHaveLength(4);
    });

    it("waits until a payment is final", async () => {
      const { clock, service, rail, shop } = await setUp();
      const id = service.pay({ amount: "5", kind: "not_final" });
      expect(await rail.check(id)).toEqual({ status: "confirming" });
      clock.advance(HOUR_MS);
      expect(await shop.catchUp()).toEqual([]);
      service.finalize();
      expect(amounts(await shop.catchUp())).toEqual(["5.00 USDT"]);
    });
  }

  it("starts at the address's first use", async () => {
    const { clock, service, shop } = await setUp();
    service.pay({ amount: "1", timeMs: clock.now() - HOUR_MS });
    service.pay({ amount: "2" });
    expect(amounts(await shop.catchUp())).toEqual(["2.00 USDT"]);
  });

  it("finds a payment that the service lists after a later one", async () => {
    const { clock, service, shop } = await setUp();
    clock.advance(HOUR_MS);
    service.pay({ amount: "1" });
    await shop.catchUp();
    service.pay({ amount: "2", timeMs: clock.now() - MINUTE_MS });
    expect(amounts(await shop.catchUp())).toEqual(["1.00 USDT", "2.00 USDT"]);
  });

  it("catches up on many pages after a month of downtime", async () => {
    const { clock, service, shop } = await setUp();
    const sinceMs = clock.now();
    await shop.catchUp();
    const expected = Array.from({ length: 230 }, (_, index) => {
      // A trickle, a burst inside one overlap, and a batch in one block.
      clock.advance(index < 10 ? 3 * DAY_MS : index < 190 ? SECOND_MS : 0);
      service.pay({ amount: `${index + 1}` });
      return `${index + 1}.00 USDT`;
    });
    const restarted = follower(await openRail(service.env, clock), sinceMs, shop.cursor());
    expect(amounts(await restarted.catchUp()).sort()).toEqual(expected.sort());
  });

  it("reads past a full page of payments made within seconds", async () => {
    const { clock, service, shop } = await setUp();
    for (let index = 0; index < 210; index += 1) service.pay({ amount: "0", timeMs: clock.now() + index });
    clock.advance(2 * SECOND_MS);
    service.pay({ amount: "7" });
    expect(amounts(await shop.catchUp())).toEqual(["7.00 USDT"]);
  });

  it.each(Object.keys(OUTAGES))("is unavailable during %s, and loses nothing", async (outage) => {
    const { clock, service, rail, shop } = await setUp();
    await shop.catchUp();
    const id = service.pay({ amount: "5" });
    service.fail(() => OUTAGES[outage](service));
    await expect(rail.check(id)).rejects.toThrow(RailUnavailable);
    await expect(shop.catchUp()).rejects.toThrow(RailUnavailable);
    expect(await rail.diagnose()).toMatchObject([{ ok: false }]);

    service.recover();
    clock.advance(HOUR_MS);
    expect(amounts(await shop.catchUp())).toEqual(["5.00 USDT"]);
    expect(await rail.diagnose()).toMatchObject([{ ok: true }]);
  });

  it("loses nothing, whichever call of a scan fails", async () => {
    const { clock, service } = await setUp();
    service.pay({ amount: "1" });
    service.pay({ amount: "2" });
    for (let failing = 1; failing <= 7; failing += 1) {
      let calls = 0;
      service.fail(() => (++calls === failing ? service.errorInside200 : undefined));
      const shop = follower(await openRail(service.env, clock), clock.now());
      const found = await shop.catchUp().catch(() => shop.catchUp());
      expect(amounts(found).sort()).toEqual(["1.00 USDT", "2.00 USDT"]);
    }
  });

  it("sends nothing until Retry-After has passed", async () => {
    const { clock, service, rail } = await setUp();
    const id = service.pay({ amount: "5" });
    service.fail(() => ({ status: 429, headers: { "retry-after": "120" }, body: "" }));
    await expect(rail.check(id)).rejects.toThrow("HTTP 429");
    service.recover();
    clock.advance(119 * SECOND_MS);
    await expect(rail.check(id)).rejects.toThrow("asked for a pause");
    expect(service.requests).toHaveLength(1);
    clock.advance(SECOND_MS);
    expect(await rail.check(id)).toMatchObject({ status: "final" });
  });

  it("falls back on the next URL, and reports each to the doctor", async () => {
    const { clock, service } = await setUp();
    const broken = await started(startLocalServer(() => ({ status: 502, body: "<h1>Bad gateway</h1>" })));
    const rail = await openRail(
      { ...service.env, [urlName]: `${broken.url}, ${service.env[urlName]}` },
      clock,
    );
    expect(await rail.check(service.pay({ amount: "5" }))).toMatchObject({ status: "final" });
    expect(await rail.diagnose()).toMatchObject([{ ok: false }, { ok: true }]);
  });

  it("keeps its key out of errors, even when the service repeats it", async () => {
    const { service, rail } = await setUp();
    const key = /\w+-key-\w+/.exec(JSON.stringify(service.env))?.[0] ?? "";
    service.fail(({ url }) => ({ status: 401, body: { error: `Bad key ${key} for ${url}` } }));
    const error = await rail.check(unknownId).catch((thrown) => thrown);
    expect(error.message).toMatch(/at 127\.0\.0\.1:\d+ refused \(HTTP 401\): Bad key … for …$/);
    expect(error.cause).toBeUndefined();
  });
});
