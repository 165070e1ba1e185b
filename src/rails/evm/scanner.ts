import type { Block, Log } from "ethers";
import { z } from "zod";
import { SECOND_MS } from "../../shop/clock.js";
import type { IncomingTransfer, ScanResult } from "../../shop/topups/rail.js";
import { FinalTransfers } from "../final-transfers.js";
import { paymentInLog } from "../token-logs.js";
import { checkTransaction, type Watched } from "./check.js";
import type { EvmNode } from "./node.js";

const NEW_LOGS_PER_STEP = 25;
const blockNumber = z.coerce.number().int().nonnegative();

/** Follows the finalized blocks. The cursor is the last block read. */
export class EvmScanner {
  private readonly final = new FinalTransfers();

  constructor(
    private readonly watched: Watched,
    private readonly overlapBlocks: number,
  ) {}

  /** Costs one call when no block has become final, and two when none of them pays the shop. */
  async step(node: EvmNode, from: { cursor: string | null; sinceMs: number }): Promise<ScanResult> {
    const finalized = await node.block("finalized");
    const done =
      from.cursor === null
        ? await lastBlockBefore(node, finalized, from.sinceMs)
        : blockNumber.parse(from.cursor);
    if (finalized.number <= done) return { transfers: [], cursor: String(done), caughtUp: true };

    const { logs, toBlock } = await this.search(node, done, finalized.number);
    const reached =
      logs.filter((log) => log.blockNumber > done)[NEW_LOGS_PER_STEP - 1]?.blockNumber ?? toBlock;
    const txids = logs
      .filter((log) => log.blockNumber <= reached)
      .map((log) => log.transactionHash.toLowerCase());
    // A log's own index counts across its block, so the key has to come from the receipt.
    const read = (txid: string) =>
      this.final.of(txid, () => checkTransaction(node, this.watched, txid, finalized.number));
    const transfers: IncomingTransfer[] = [];
    for (const txid of new Set(txids)) {
      const paid = await read(txid);
      if (!paid) throw node.endpoint.unavailable("lists a transfer whose receipt it cannot show yet");
      transfers.push(...paid);
    }
    return { transfers, cursor: String(reached), caughtUp: reached === finalized.number };
  }

  private async search(
    node: EvmNode,
    done: number,
    finalized: number,
  ): Promise<{ logs: Log[]; toBlock: number }> {
    const { shop, tokens } = this.watched;
    for (;;) {
      const overlap = Math.min(this.overlapBlocks, Math.floor(node.span.blocks / 2), done);
      const fromBlock = done + 1 - overlap;
      const toBlock = Math.min(finalized, fromBlock + node.span.blocks - 1);
      const askedBlocks = toBlock - fromBlock + 1;
      try {
        const logs = await node.transfersTo(shop, fromBlock, toBlock);
        node.span.growAfter(askedBlocks);
        const paying = logs.filter((log) => !log.removed && paymentInLog(log, shop, tokens));
        return { logs: paying.sort((a, b) => a.blockNumber - b.blockNumber), toBlock };
      } catch (error) {
        if (!node.span.shrinkAfter(error, askedBlocks)) throw error;
      }
    }
  }
}

/** Searches backward from the newest block, because free hosts refuse old ones. */
async function lastBlockBefore(node: EvmNode, finalized: Block, sinceMs: number): Promise<number> {
  const sinceSeconds = Math.floor(sinceMs / SECOND_MS);
  if (finalized.timestamp < sinceSeconds) return finalized.number;
  const isBefore = async (number: number) =>
    number === 0 || (await node.block(number)).timestamp < sinceSeconds;
  let after = finalized.number;
  let before = Math.max(0, after - 1);
  for (let stride = 2; !(await isBefore(before)); stride *= 2) {
    after = before;
    before = Math.max(0, before - stride);
  }
  while (after - before > 1) {
    const middle = Math.floor((before + after) / 2);
    if (await isBefore(middle)) before = middle;
    else after = middle;
  }
  return before;
}
