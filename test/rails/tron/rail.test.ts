import { expect, it } from "vitest";
import { HOUR_MS, MINUTE_MS } from "../../../src/shop/clock.js";
import { type LocalRequest, startLocalServer } from "../local-server.js";
import { amounts, follower, manualClock, openRail, rejected, started, transfersOf } from "../open-rail.js";
import { readsRecordings } from "../recordings.js";
import { GENESIS, startTronGrid } from "./trongrid.js";

async function setUp() {
  const clock = manualClock();
  const grid = await started(startTronGrid(clock));
  const rail = await openRail(grid.env, clock);
  return { clock, grid, rail, shop: follower(rail, clock.now()) };
}

it("does not take a TRC-10 token for TRX", async () => {
  const { grid, rail, shop } = await setUp();
  const txid = grid.pay({ asset: "TRX", amount: "9000000000000", kind: "fake_token" });
  expect(await rail.check(txid)).toEqual(rejected("unlisted_token"));
  expect(await shop.catchUp()).toEqual([]);
});

it("doubts TRX that a contract sent, and ignores calls that moved nothing", async () => {
  const { grid, rail, shop } = await setUp();
  const txid = grid.pay({ asset: "TRX", amount: "40", internal: { note: "call" } });
  grid.pay({ asset: "TRX", amount: "41", internal: { note: "call", rejected: true } });
  grid.pay({ asset: "TRX", amount: "42", internal: { note: "delegateResourceOfEnergy" } });
  const found = await shop.catchUp();
  expect(found).toMatchObject([
    { units: 40_000_000n, asset: "TRX", doubt: expect.stringContaining("contract") },
  ]);
  expect(transfersOf(await rail.check(txid))).toEqual(found);
});

it("holds its place at a listed transfer until the solidity node shows it", async () => {
  const { clock, grid, shop } = await setUp();
  clock.advance(MINUTE_MS);
  grid.pay({ amount: "1", kind: "not_final", listedEarly: true });
  clock.advance(HOUR_MS);
  grid.pay({ amount: "2" });
  expect(amounts(await shop.catchUp())).toEqual(["2.00 USDT"]);
  grid.finalize();
  expect(amounts(await shop.catchUp())).toEqual(["2.00 USDT", "1.00 USDT"]);
});

it("says so when such a transfer blocks the ones behind it", async () => {
  const { clock, grid, shop } = await setUp();
  for (let index = 0; index < 30; index += 1) {
    clock.advance(MINUTE_MS);
    grid.pay({ amount: "1", ...(index === 0 && { kind: "not_final", listedEarly: true }) });
  }
  await expect(shop.catchUp()).rejects.toThrow("cannot show");
});

it("skips nothing when the service ignores the order asked for", async () => {
  const { clock, grid, shop } = await setUp();
  for (let index = 0; index < 210; index += 1) {
    clock.advance(HOUR_MS);
    grid.pay({ amount: "1" });
  }
  grid.fail(({ url }) => void url.searchParams.delete("order_by"));
  expect(await shop.catchUp()).toHaveLength(210);
});

it("costs two calls when nothing is new", async () => {
  const { grid, shop } = await setUp();
  grid.pay({ amount: "1" });
  await shop.catchUp();
  grid.requests.length = 0;
  await shop.catchUp();
  expect(grid.requests).toHaveLength(2);
});

async function replay(address: string, answer: (request: LocalRequest) => unknown) {
  const server = await started(
    startLocalServer((request) => ({
      body: request.url.pathname.endsWith("getblockbynum") ? GENESIS : answer(request),
    })),
  );
  return { server, rail: await openRail({ TRON_ADDRESS: address, TRON_API_URL: server.url }) };
}

async function checkRecorded(address: string, info: { id: string }, body?: unknown) {
  const { rail } = await replay(address, ({ url }) => (url.pathname.includes("info") ? info : body));
  return rail.check(info.id);
}

/** The starts of the TXIDs that a scan of this list goes on to look up, oldest first. */
async function lookedUp(address: string, path: string, page: unknown) {
  const { server, rail } = await replay(address, ({ url, method }) => {
    if (method === "POST") return {};
    return url.pathname.endsWith(path) && !url.searchParams.has("fingerprint") ? page : { data: [] };
  });
  await rail.scan({ cursor: null, sinceMs: 1_500_000_000_000 });
  return server.requests
    .filter(({ url }) => url.pathname.includes("solidity"))
    .map(({ body }) => JSON.parse(body).value.slice(0, 8));
}

async function readsPlainTransfer(_: unknown, open: (name: string) => { id: string }) {
  const check = await checkRecorded(
    "TFanVGmnjKqFRd8dVQAccZE2t42Vu4rv51",
    open("info-trx-transfer"),
    open("tx-trx-transfer"),
  );
  expect(transfersOf(check)).toMatchObject([
    { asset: "TRX", units: 25_000_000n, sender: "TEB39Rt69QkgD1BKhqaRNqGxfQzCarkRCb", timeMs: 1757976723000 },
  ]);
}

readsRecordings("tron", {
  async "info-usdt-success"(info) {
    expect(transfersOf(await checkRecorded("TUikLT3nTTjTkXPAuC4xUGj84vfSERCWRn", info))).toMatchObject([
      {
        key: `${info.id}:0`,
        asset: "USDT",
        units: 3_500_000n,
        sender: "TJoaVSdktrnndU4dmKm33SWMKoXt4LLFbU",
        timeMs: 1731235554000,
      },
    ]);
  },
  async "info-usdt-out-of-energy"(info) {
    expect(await checkRecorded("TUikLT3nTTjTkXPAuC4xUGj84vfSERCWRn", info)).toEqual(
      rejected("failed_transaction"),
    );
  },
  "info-trx-transfer": readsPlainTransfer,
  "tx-trx-transfer": readsPlainTransfer,
  async "info-swap-many-logs"(info) {
    for (const [address, log] of [
      ["TYWc7X6YHpp2YrFXwLRsofdiL78JRvDd6u", 12],
      ["TSjRgk9kUDiAykRVC3EodS3U8cK8gRHkPQ", 20],
    ] as const) {
      expect(transfersOf(await checkRecorded(address, info))).toMatchObject([
        { key: `${info.id}:${log}`, asset: "USDT", units: 2_916_449n },
      ]);
    }
  },
  async "v1-trc20-list"(page) {
    expect(await lookedUp("TGJn1wnUYHJbvN88cynZbsAz2EMeZq73yx", "/trc20", page)).toEqual(["036fd19d"]);
  },
  async "v1-trc20-list-duplicate-rows"(page) {
    // The recorded account fails its checksum in the last letter, so no shop could start with it.
    const account = "TM1zzNDZD2DPASbKcgdVoTYhfmYgtfwx9R";
    const mended = JSON.parse(JSON.stringify(page).replaceAll(`${account.slice(0, -1)}D`, account));
    expect(await lookedUp(account, "/trc20", mended)).toEqual([
      "3655a115",
      "adee73da",
      "75eb3573",
      "efb7d443",
    ]);
  },
  async "v1-transactions-trx-and-trc10"(page) {
    expect(await lookedUp("TFFriedwRtWdFuzerDDtkoQTZ29smDZ1MB", "/transactions", page)).toEqual(["3ef5e225"]);
  },
});
