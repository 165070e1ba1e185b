import type { IncomingTransfer, TxidCheck } from "../shop/topups/rail.js";

const MAX_REMEMBERED = 5000;

/** Remembers what final transactions paid, so that overlapping scans ask about each only once. */
export class FinalTransfers {
  private readonly known = new Map<string, IncomingTransfer[]>();

  /** Undefined while the transaction is unknown or not final. */
  async of(txid: string, check: () => Promise<TxidCheck>): Promise<IncomingTransfer[] | undefined> {
    const known = this.known.get(txid);
    if (known) return known;
    const result = await check();
    if (result.status === "not_found" || result.status === "confirming") return undefined;
    const transfers = result.status === "final" ? result.transfers : [];
    this.known.set(txid, transfers);
    const [oldest] = this.known.keys();
    if (oldest && this.known.size > MAX_REMEMBERED) this.known.delete(oldest);
    return transfers;
  }
}
