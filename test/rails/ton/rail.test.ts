import { Address, beginCell, Cell } from "@ton/core";
import { expect, it } from "vitest";
import { micros } from "../../../src/shop/money.js";
import { startLocalServer } from "../local-server.js";
import { amounts, follower, manualClock, openRail, rejected, started, transfersOf } from "../open-rail.js";
import { readsRecordings } from "../recordings.js";
import { MASTERCHAIN, startToncenter, TON_SHOP } from "./toncenter.js";
import { PAYER, USDT } from "./trace.js";

const hex = (hash: string) => Buffer.from(hash, "base64").toString("hex");
const opcode = (code: number) => beginCell().storeUint(code, 32).storeUint(1, 64).endCell();

async function setUp() {
  const clock = manualClock();
  const api = await started(startToncenter(clock));
  const rail = await openRail(api.env, clock);
  return { api, rail, shop: follower(rail, clock.now()) };
}

it("leads every hash of a payment, in any spelling, to its receiving step", async () => {
  const { api, rail } = await setUp();
  api.pay({ amount: "9" });
  const { transactions } = api.traces[0];
  const id = hex(transactions[2].hash);
  for (const hash of transactions.flatMap((step) => [step.hash, step.in_msg.hash])) {
    const urlSafe = Buffer.from(hash, "base64").toString("base64url");
    const links = [hex(hash), hash, encodeURIComponent(hash)].map((text) => `https://tonscan.org/tx/${text}`);
    for (const text of [hash, urlSafe, ...links]) expect(rail.parseTxid(text)).toBe(hex(hash));
    const sender = Address.parse(PAYER).toString({ bounceable: false });
    expect(transfersOf(await rail.check(hex(hash)))).toMatchObject([{ key: id, txid: id, sender }]);
  }
});

it.each(["USDT", "TON"] as const)(
  "reads the memo of a payment in %s, and survives any payload",
  async (asset) => {
    const { api, shop } = await setUp();
    const long = "заказ 7\n".repeat(30).trim();
    for (const memo of [" SK-4821 ", long, "a\0b"]) api.pay({ asset, amount: "1", memo });
    api.pay({ asset, amount: "1", payload: opcode(0x2167da4b) });
    api.pay({ asset, amount: "1", payload: beginCell().storeUint(0, 35).endCell() });
    const found = await shop.catchUp();
    expect(found.map(({ memo }) => memo)).toEqual(["SK-4821", long, "ab", null, null]);
    expect(found.filter(({ doubt }) => doubt)).toEqual([]);
  },
);

it("sees USDT that arrives without a notice", async () => {
  const { api, shop } = await setUp();
  api.pay({ amount: "3", silent: true });
  expect(amounts(await shop.catchUp())).toEqual(["3.00 USDT"]);
});

it("counts coins that a new wallet kept while aborting, and not coins that bounced", async () => {
  const { api, rail, shop } = await setUp();
  api.pay({ asset: "TON", amount: "3", undeployed: true });
  expect(await rail.check(api.pay({ asset: "TON", amount: "4", kind: "failed" }))).toEqual(
    rejected("failed_transaction"),
  );
  expect(amounts(await shop.catchUp())).toEqual(["3.00 TON"]);
});

it("ignores change, and doubts coins that come with a contract call", async () => {
  const { api, shop } = await setUp();
  api.pay({ asset: "TON", amount: "0.05", payload: opcode(0xd53276db) });
  api.pay({ asset: "TON", amount: "8", payload: opcode(0x178d4519) });
  expect(await shop.catchUp()).toMatchObject([
    { asset: "TON", doubt: expect.stringContaining("contract call") },
  ]);
});

it("keeps apart the payments of one batch", async () => {
  const { api, rail } = await setUp();
  const batch = api.pay({ amount: "1" });
  api.pay({ amount: "2" });
  api.traces[0].transactions.push(...api.traces.splice(1)[0].transactions.slice(1));
  const both = transfersOf(await rail.check(batch));
  expect(amounts(both)).toEqual(["1.00 USDT", "2.00 USDT"]);
  expect(transfersOf(await rail.check(both[1].txid))).toEqual([both[1]]);
});

it("waits when the index shows a first deposit before the wallet it created", async () => {
  const { api, rail } = await setUp();
  const hash = api.pay({ amount: "1" });
  api.fail(({ url }) => (url.pathname.endsWith("/wallets") ? { body: { jetton_wallets: [] } } : undefined));
  expect(await rail.check(hash)).toEqual({ status: "confirming" });
});

it("shows the non-bounceable address, and puts amount and memo into the link", async () => {
  const { api } = await setUp();
  const rail = await openRail({
    ...api.env,
    TON_ADDRESS: Address.parse(TON_SHOP).toString({ bounceable: true }),
  });
  expect(rail.paymentUri({ asset: "TON", amount: micros(1_500_000), memo: "a&b c" })).toBe(
    `ton://transfer/${TON_SHOP}?amount=1500000000&text=a%26b%20c`,
  );
  expect(rail.paymentUri({ asset: "USDT", amount: micros(1_500_000), memo: null })).toBe(
    `ton://transfer/${TON_SHOP}?jetton=${Address.parse(USDT).toString()}&amount=1500000`,
  );
});

/** Checks each hash of a recorded trace and scans its transactions, and requires that all read alike. */
async function readTrace(
  owner: string,
  trace: { transactions: Record<string, { account: string; hash: string }> },
  usdtWallet?: string,
) {
  const steps = Object.values(trace.transactions);
  const server = await started(
    startLocalServer(({ url }) => ({
      body: {
        ...MASTERCHAIN,
        traces: [trace],
        jetton_wallets: usdtWallet ? [{ address: usdtWallet, owner, jetton: USDT }] : [],
        transactions: steps.filter(
          ({ account }) => account.toLowerCase() === url.searchParams.get("account"),
        ),
      },
    })),
  );
  const rail = await openRail({ TON_ADDRESS: Address.parse(owner).toString(), TON_API_URL: server.url });
  const [check, ...others] = await Promise.all(steps.map(({ hash }) => rail.check(hex(hash))));
  for (const other of others) expect(other).toEqual(check);
  expect(await follower(rail, 0).catchUp()).toEqual(check.status === "final" ? check.transfers : []);
  return check;
}

const base64Key = ({ key }: { key: string }) => Buffer.from(key, "hex").toString("base64").slice(0, 8);

readsRecordings("ton", {
  async "traces-ton-with-comment"({ traces: [trace] }) {
    const found = transfersOf(
      await readTrace(trace.transactions[trace.transactions_order[1]].account, trace),
    );
    expect(found).toMatchObject([{ asset: "TON", units: 250_000_000n, memo: "На покупку Dust" }]);
    expect(base64Key(found[0])).toBe("tM6zkZCP");
  },
  async "transactions-aborted-but-credited"({ transactions }) {
    expect(
      amounts(transfersOf(await readTrace(transactions[0].account, { transactions: { ...transactions } }))),
    ).toEqual(["3.00 TON"]);
  },
  async "transactions-bounced-with-comment"({ transactions }) {
    expect(await readTrace(transactions[0].account, { transactions: { ...transactions } })).toEqual(
      rejected("failed_transaction"),
    );
  },
  async "traces-usdt-success"({ traces: [trace] }) {
    const { receiver, receiver_jetton_wallet, sender } = trace.actions[0].details;
    const found = transfersOf(await readTrace(receiver, trace, receiver_jetton_wallet));
    expect(found).toMatchObject([
      {
        asset: "USDT",
        units: 9_000_000n,
        memo: null,
        sender: Address.parse(sender).toString({ bounceable: false }),
      },
    ]);
    expect(base64Key(found[0])).toBe("DPhwMBUm");
  },
  async "traces-usdt-failed"({ traces: [trace] }) {
    expect(await readTrace(trace.actions[0].details.receiver, trace)).toEqual(rejected("failed_transaction"));
  },
  // The rail never asks for this list, which shows only the sending step. Its payload is replayed in an arrival.
  async "jetton-transfers-usdt-with-comment"({ jetton_transfers: [row] }) {
    const { api, shop } = await setUp();
    api.pay({ amount: `${row.amount / 1e6}`, payload: Cell.fromBase64(row.forward_payload) });
    expect(await shop.catchUp()).toMatchObject([
      { units: 900_000n, memo: row.decoded_forward_payload.comment },
    ]);
  },
});
