import type { Asset } from "../shop/topups/rail.js";

export interface Token {
  asset: Asset;
  /** In hex. */
  contract: string;
  decimals: number;
}

export interface EventLog {
  address: string;
  topics: readonly string[];
  data: string;
}

interface TokenPayment {
  token: Token;
  /** As `accountOf` writes it. */
  sender: string;
  units: bigint;
}

export const TRANSFER_TOPIC = "0xddf252ad1be2c89b69c2b068fc378daa952ba7f163c4a11628f55a4df523b3ef";

/** The one spelling of an EVM or TRON account: no `0x`, `41` or padding, and lower case. */
export const accountOf = (hex: string): string => hex.slice(-40).toLowerCase();
const wordOf = (hex: string): string => hex.replace(/^0x/, "").toLowerCase();

function isTransferTo(shop: string, { topics: [event = "", , recipient = ""] }: EventLog): boolean {
  return wordOf(event) === wordOf(TRANSFER_TOPIC) && accountOf(recipient) === accountOf(shop);
}

const tokenOf = (log: EventLog, tokens: readonly Token[]): Token | undefined =>
  tokens.find((token) => accountOf(token.contract) === accountOf(log.address));

/** What an ERC-20 or TRC-20 log pays the shop, if anything. Any contract can emit one, so only its address counts. */
export function paymentInLog(
  log: EventLog,
  shop: string,
  tokens: readonly Token[],
): TokenPayment | undefined {
  const token = tokenOf(log, tokens);
  const amount = wordOf(log.data);
  if (!token || !isTransferTo(shop, log) || log.topics.length !== 3 || !/^[0-9a-f]{64}$/.test(amount))
    return undefined;
  const sender = accountOf(log.topics[1] ?? "");
  const units = BigInt(`0x${amount}`);
  return units > 0n && sender !== accountOf(shop) ? { token, sender, units } : undefined;
}

export function sendsUnlistedToken(
  logs: readonly EventLog[],
  shop: string,
  tokens: readonly Token[],
): boolean {
  return logs.some((log) => isTransferTo(shop, log) && !tokenOf(log, tokens));
}
