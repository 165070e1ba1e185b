import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { Address } from "@ton/core";
import { describe, expect, it } from "vitest";
import { z } from "zod";
import { railEnvShape } from "../../src/rails/config.js";
import { startLocalServer } from "./local-server.js";
import { load, started } from "./open-rail.js";

const TON = new Address(0, Buffer.alloc(32, 0x5a));
const EVM = "0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed";
const EVERY_RAIL = {
  TRON_ADDRESS: "TJRabPrwbZy45sbavfcjinPJC18kjpRTv8",
  ...Object.fromEntries(
    ["BSC", "POLYGON", "ARBITRUM", "ETHEREUM", "BASE"].map((name) => [`${name}_ADDRESS`, EVM.toLowerCase()]),
  ),
  TON_ADDRESS: TON.toString(),
  SOLANA_ADDRESS: "6".repeat(44),
  BINANCE_PAY_ID: "48151623",
  BINANCE_API_KEY: "key",
  BINANCE_API_SECRET: "secret",
};

/** Every URL points at one local server. */
async function loadLocally(env: Record<string, string>) {
  const server = await started(startLocalServer(() => ({ status: 500, body: "" })));
  const urls = Object.keys(railEnvShape)
    .filter((name) => name.endsWith("_URL"))
    .map((name) => [name, server.url]);
  return { server, ...(await load({ ...Object.fromEntries(urls), ...env })) };
}

describe("loading", () => {
  it("turns on each rail that has an address, and calls nobody", async () => {
    expect((await loadLocally({})).rails).toEqual([]);
    const { server, rails } = await loadLocally(EVERY_RAIL);
    expect(rails.map(({ method }) => method).join(" ")).toBe(
      "tron bsc polygon arbitrum ethereum base ton solana binance",
    );
    expect(rails[1].address).toBe(EVM);
    expect(server.requests).toEqual([]);
  });

  it.each([
    ["TRON_ADDRESS", "TJRabPrwbZy45sbavfcjinPJC18kjpRTv9", "checksum"],
    ["TRON_ADDRESS", `41${"5a".repeat(20)}`, "starting with T"],
    ["TRON_ADDRESS", "TR7NHqjeKQxGTCi8q8ZY4pL8otSzgjLj6t", "token's own address"],
    ["BSC_ADDRESS", EVM.replace("3F", "4F"), "checksum"],
    ["BSC_ADDRESS", EVM.slice(0, -1), "40 hex digits"],
    ["BSC_ADDRESS", `0x${"0".repeat(40)}`, "40 hex digits"],
    ["BASE_ADDRESS", "0xdAC17F958D2ee523a2206206994597C13D831ec7", "token's own address"],
    ["TON_ADDRESS", TON.toString().replace("Wlpa", "Wlpb"), "checksum"],
    ["TON_ADDRESS", TON.toString({ testOnly: true }), "testnet"],
    ["TON_ADDRESS", TON.toRawString(), "48 characters"],
    ["TON_ADDRESS", "EQCxE6mUtQJKFnGfaROTKOt1lZbDiiX1kCixRv7Nw2Id_sDs", "token's own address"],
    ["SOLANA_ADDRESS", "6".repeat(42), "not a Solana address"],
    ["SOLANA_ADDRESS", `0${"6".repeat(43)}`, "not a Solana address"],
    ["SOLANA_ADDRESS", "EPjFWdd5AufqSSqeM2qN1xzybapC8G4wEGGkZwyTDt1v", "token's own address"],
    ["BINANCE_PAY_ID", "shop@example.com", "digits only"],
  ])("refuses %s=%s", async (field, value, words) => {
    await expect(loadLocally({ ...EVERY_RAIL, [field]: value })).rejects.toMatchObject({
      details: { fields: [{ field, message: expect.stringContaining(words) }] },
    });
  });

  it("names every bad variable at once", async () => {
    const fields = ["TRON_ADDRESS", "BASE_ADDRESS", "BINANCE_API_KEY", "BINANCE_API_SECRET"].map((field) => ({
      field,
    }));
    await expect(
      loadLocally({ TRON_ADDRESS: "x", BASE_ADDRESS: "y", BINANCE_PAY_ID: "48151623" }),
    ).rejects.toMatchObject({
      details: { fields },
    });
  });

  it.each([
    "node.example/secret",
    "wss://node.example/secret",
    "https://a.example, secret",
    ",",
    "https://nile.example/secret",
  ])("refuses the URL %s without repeating it", (TRON_API_URL) => {
    const { error } = z.object(railEnvShape).safeParse({ TRON_API_URL });
    expect(error?.issues).toMatchObject([{ path: ["TRON_API_URL"] }]);
    expect(error?.message).not.toContain("secret");
  });

  it("imports no chain library for a rail that is off", async () => {
    const guard = `export const resolve = (name, context, next) =>
      /^(ethers|tronweb|@ton)/.test(name) ? Promise.reject(new Error("imported " + name)) : next(name, context)`;
    const run = (env: object) => {
      const script = `(await import("node:module")).register(${JSON.stringify(`data:text/javascript,${encodeURIComponent(guard)}`)});
        const { loadRails } = await import("./src/rails/load.ts");
        const env = { ...${JSON.stringify(env)}, SOLANA_RPC_URL: [], COINGECKO_API_URL: [], BINANCE_MARKET_URL: [] };
        console.log(await loadRails(env, {}).then(({ rails }) => rails[0].method, (error) => error.message));`;
      return promisify(execFile)(process.execPath, [
        "--import",
        "tsx",
        "--input-type=module",
        "--eval",
        script,
      ]);
    };
    expect((await run({ SOLANA_ADDRESS: EVERY_RAIL.SOLANA_ADDRESS })).stdout).toBe("solana\n");
    expect((await run({ BSC_ADDRESS: EVM })).stdout).toBe("imported ethers\n");
  });
});

describe("reading a pasted TXID", () => {
  const HASH = "0f".repeat(32);
  const SIGNATURE = "4".repeat(88);
  async function parse(text: string) {
    const { rails } = await loadLocally(EVERY_RAIL);
    const distinct = rails.filter(({ family, method }) => !family || method === "bsc");
    return Object.fromEntries(distinct.map((rail) => [rail.method, rail.parseTxid(text)]));
  }

  it.each([
    HASH,
    ` 0X${HASH.toUpperCase()}\n`,
    `TxID: ${HASH}`,
    `https://bscscan.com/tx/0x${HASH}#eventlog`,
    `tronscan.org/#/transaction/${HASH}/overview?lang=en`,
  ])("gives one spelling for %j", async (text) => {
    expect(await parse(text)).toEqual({ tron: HASH, bsc: `0x${HASH}`, ton: HASH });
  });

  it("keeps the case of a Solana signature", async () => {
    const signature = `4aB${SIGNATURE.slice(3)}`;
    expect(await parse(`https://solscan.io/tx/${signature}?cluster=mainnet`)).toEqual({ solana: signature });
  });

  it.each([
    "",
    HASH.slice(1),
    `${HASH}0`,
    `${HASH} ${HASH}`,
    EVM,
    "6".repeat(44),
    "6".repeat(43),
    "Off-chain transfer 123456789",
    "Off-chain transfer 123456789012345678",
    `https://bscscan.com/block/0x${HASH}`,
    "%E0%A4%A",
    "a/tx/".repeat(100_000),
  ])("finds none in text %#", async (text) => {
    expect(await parse(text)).toEqual({});
  });
});
