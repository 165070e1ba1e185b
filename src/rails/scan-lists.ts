import { z } from "zod";
import { MINUTE_MS } from "../shop/clock.js";
import { type IncomingTransfer, RailUnavailable, type ScanResult } from "../shop/topups/rail.js";
import { parseJson } from "./endpoints/reply.js";

export interface Row {
  timeMs: number;
  /** What the row pays the shop; undefined when that is not final yet. */
  read(): Promise<IncomingTransfer[] | undefined>;
}

/** The pages of an account's history from `fromMs` on, oldest first. */
export type List = (fromMs: number) => AsyncIterable<Row[]>;

/** How far back each scan reads again, because an index can take in rows late. */
const OVERLAP_MS = 5 * MINUTE_MS;
const NEW_ROWS_PER_STEP = 20;
/** Stops a service whose pages never end. */
export const MAX_PAGES = 500;

const positions = z.record(z.string(), z.number());

/** For each list, the time up to which it has been read. */
export function readCursor(cursor: string | null): Record<string, number> {
  return positions.parse(parseJson(cursor ?? "{}"));
}

/**
 * One step through each list. A position moves only to a time that the service itself reported,
 * so neither a wrong clock here nor a stalled index there can make it skip a payment.
 */
export async function scanLists(
  lists: Record<string, List>,
  from: { cursor: string | null; sinceMs: number },
): Promise<ScanResult> {
  const reached = readCursor(from.cursor);
  const transfers = new Map<string, IncomingTransfer>();
  let caughtUp = true;
  for (const [name, list] of Object.entries(lists)) {
    const step = await stepThrough(list, reached[name] ?? from.sinceMs);
    for (const transfer of step.transfers) transfers.set(transfer.key, transfer);
    reached[name] = step.reachedMs;
    caughtUp &&= !step.more;
  }
  return { transfers: [...transfers.values()], cursor: JSON.stringify(reached), caughtUp };
}

async function stepThrough(list: List, fromMs: number) {
  const { rows, more } = await nextRows(list, fromMs);
  const transfers: IncomingTransfer[] = [];
  let reachedMs = rows.at(-1)?.timeMs ?? fromMs;
  for (const row of rows) {
    const paid = await row.read();
    if (paid) transfers.push(...paid);
    else reachedMs = Math.min(reachedMs, row.timeMs - 1);
  }
  if (more && reachedMs <= fromMs) {
    throw new RailUnavailable(
      "The service lists a transaction that it cannot show, and others wait behind it.",
    );
  }
  return { transfers, more, reachedMs: Math.max(reachedMs, fromMs) };
}

async function nextRows(list: List, reachedMs: number): Promise<{ rows: Row[]; more: boolean }> {
  const rows: Row[] = [];
  let inOrder = true;
  let pages = 0;
  for await (const page of list(Math.max(0, reachedMs - OVERLAP_MS))) {
    for (const row of page) {
      inOrder &&= row.timeMs >= (rows.at(-1)?.timeMs ?? 0);
      rows.push(row);
    }
    // In a list that is out of order, any later page may hold older rows.
    if (inOrder && firstStep(rows, reachedMs).more) break;
    pages += 1;
    if (pages > MAX_PAGES) throw new RailUnavailable(`The service's list runs past ${MAX_PAGES} pages.`);
  }
  rows.sort((a, b) => a.timeMs - b.timeMs);
  return firstStep(rows, reachedMs);
}

/** Never stops between two rows of the same time, so a position always means "all up to here". */
function firstStep(sorted: Row[], reachedMs: number): { rows: Row[]; more: boolean } {
  const last = sorted.filter((row) => row.timeMs > reachedMs)[NEW_ROWS_PER_STEP - 1];
  const rows = last ? sorted.filter((row) => row.timeMs <= last.timeMs) : sorted;
  return { rows, more: rows.length < sorted.length };
}
