import { getAddress, toQuantity, ZeroHash } from "ethers";
import { expect } from "vitest";
import { EVM_CHAINS } from "../../../src/rails/evm/chains.js";
import { rpcResult, startLocalServer } from "../local-server.js";
import { amounts, follower, openRail, rejected, started, transfersOf } from "../open-rail.js";
import { readsRecordings } from "../recordings.js";

interface Receipt {
  blockNumber: string;
  blockHash: string;
  transactionHash: string;
  logs: unknown[];
}

/** Checks and scans the receipt for this address, and requires that both read it alike. */
async function read(method: string, address: string, receipt: Receipt) {
  const { chainId, prefix } = EVM_CHAINS.find((chain) => chain.method === method) ?? EVM_CHAINS[0];
  const header = {
    parentHash: ZeroHash,
    difficulty: "0x0",
    gasLimit: "0x1",
    gasUsed: "0x1",
    extraData: "0x",
    transactions: [],
  };
  const results: Record<string, unknown> = {
    eth_chainId: toQuantity(chainId),
    eth_getBlockByNumber: {
      ...header,
      number: receipt.blockNumber,
      hash: receipt.blockHash,
      timestamp: "0x68000000",
    },
    eth_getLogs: receipt.logs,
    eth_getTransactionReceipt: receipt,
  };
  const node = await started(startLocalServer(({ body }) => rpcResult(results[JSON.parse(body).method])));
  const rail = await openRail({ [`${prefix}_ADDRESS`]: address, [`${prefix}_RPC_URL`]: node.url });
  const check = await rail.check(receipt.transactionHash);
  const scanned = await follower(rail, 0, String(Number(receipt.blockNumber) - 1)).catchUp();
  expect(scanned).toEqual(check.status === "final" ? check.transfers : []);
  return check;
}

const paid = async (...request: Parameters<typeof read>) => amounts(transfersOf(await read(...request)));

export function readsEvmRecordings() {
  readsRecordings("evm", {
    async "receipt-arbitrum-usdt"({ result }) {
      expect(
        transfersOf(await read("arbitrum", "0x2fc617e933a52713247ce25730f6695920b3befe", result)),
      ).toMatchObject([
        {
          key: `${result.transactionHash}:0`,
          asset: "USDT",
          units: 4_801_292n,
          sender: getAddress(result.from),
        },
      ]);
    },
    async "receipt-polygon-usdt-several-transfers"({ result }) {
      expect(await paid("polygon", "0xec7be89e9d109e7e3fec59c222cf297125fefda2", result)).toEqual([
        "78.683568 USDT",
      ]);
      expect(await paid("polygon", "0x0d9dab1a248f63b0a48965ba8435e4de7497a3dc", result)).toEqual([
        "0.393417 USDT",
      ]);
      expect(await paid("polygon", "0x8f4b6cbf3373e065aeb3fec6027ff8ca9a665de2", result)).toEqual([
        "78.290151 USDT",
      ]);
    },
    async "receipt-bsc-usdt-18-decimals"({ result }) {
      expect(await paid("bsc", "0xc590175e458b83680867afd273527ff58f74c02b", result)).toEqual(["10.00 USDT"]);
      expect(await paid("bsc", "0x111bb8c3542f2b92fb41b8d913c01d3788431111", result)).toEqual(["10.00 USDT"]);
    },
    async "receipt-base-usdc-two-to-same-address"({ result }) {
      expect(await paid("base", "0xba1333333333a1ba1108e8412f11850a5c319ba9", result)).toEqual([
        "1.63386 USDC",
        "4.90158 USDC",
      ]);
    },
    async "receipt-ethereum-failed"({ result }) {
      expect(await read("ethereum", result.to, result)).toEqual(rejected("failed_transaction"));
    },
    async "receipt-ethereum-erc721"({ result }) {
      expect(await read("ethereum", "0xf1158986419f6058231b0dbd7a78ff0674ebbc50", result)).toEqual(
        rejected("unlisted_token"),
      );
    },
    async "logs-ethereum-other-token"({ result: logs }, other) {
      for (const log of logs) {
        const { blockNumber, blockHash, transactionHash } = log;
        const receipt = {
          ...other("receipt-ethereum-erc721").result,
          blockNumber,
          blockHash,
          transactionHash,
          logs,
        };
        expect(await read("ethereum", `0x${log.topics[2].slice(-40)}`, receipt)).toEqual(
          rejected("unlisted_token"),
        );
      }
    },
  });
}
