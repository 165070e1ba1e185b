import { TronWeb } from "tronweb";
import { z } from "zod";
import type { Endpoint, Query } from "../endpoints/endpoint.js";
import { accountOf } from "../token-logs.js";
import { USDT_CONTRACT } from "./check.js";
import { transactionBody } from "./node.js";

/** A listed transaction. Rows state no status or log position, so they only say where to look. */
export interface Lead {
  txid: string;
  timeMs: number;
  mayPay: boolean;
}

const PAGE_SIZE = 200;

const tokenRow = z.object({
  transaction_id: z.string(),
  block_timestamp: z.number(),
  token_info: z.object({ address: z.string().optional() }).default({}),
  to: z.string(),
  type: z.string(),
  value: z.string(),
});
const plainRow = transactionBody.extend({ block_timestamp: z.number() });
/** TRX sent by a contract has a row with no body. */
const internalRow = z.object({
  tx_id: z.string().optional(),
  txID: z.string().optional(),
  block_timestamp: z.number(),
});

async function* pages<Row>(
  endpoint: Endpoint,
  path: string,
  filter: Query,
  row: z.ZodType<Row>,
  fromMs: number,
) {
  const page = z.object({
    data: z.array(row),
    meta: z.object({ fingerprint: z.string().optional() }).default({}),
  });
  const query = {
    ...filter,
    only_confirmed: true,
    only_to: true,
    limit: PAGE_SIZE,
    order_by: "block_timestamp,asc",
  };
  let fingerprint: string | undefined;
  do {
    const { data, meta } = await endpoint.get(path, { ...query, min_timestamp: fromMs, fingerprint }, page);
    yield data;
    fingerprint = meta.fingerprint;
  } while (fingerprint);
}

export function usdtLeads(endpoint: Endpoint, address: string, fromMs: number): AsyncIterable<Lead[]> {
  const lead = tokenRow.transform((row) => ({
    txid: row.transaction_id,
    timeMs: row.block_timestamp,
    mayPay:
      row.type === "Transfer" &&
      row.to === address &&
      row.token_info.address === USDT_CONTRACT &&
      row.value !== "0",
  }));
  return pages(
    endpoint,
    `/v1/accounts/${address}/transactions/trc20`,
    { contract_address: USDT_CONTRACT },
    lead,
    fromMs,
  );
}

export function trxLeads(endpoint: Endpoint, address: string, fromMs: number): AsyncIterable<Lead[]> {
  const shop = accountOf(TronWeb.address.toHex(address));
  const lead = z.union([
    plainRow.transform((row) => ({
      txid: row.txID,
      timeMs: row.block_timestamp,
      mayPay: row.raw_data.contract.some(
        ({ type, parameter }) =>
          type === "TransferContract" && accountOf(parameter.value.to_address) === shop,
      ),
    })),
    internalRow.transform((row) => {
      const txid = row.tx_id ?? row.txID ?? "";
      return { txid, timeMs: row.block_timestamp, mayPay: txid !== "" };
    }),
  ]);
  return pages(endpoint, `/v1/accounts/${address}/transactions`, {}, lead, fromMs);
}
