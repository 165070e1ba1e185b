import { pino } from "pino";
import { onTestFinished } from "vitest";
import { z } from "zod";
import { railEnvShape } from "../../src/rails/config.js";
import type { Pace } from "../../src/rails/endpoints/pacer.js";
import { loadRails } from "../../src/rails/load.js";
import { type Clock, systemClock } from "../../src/shop/clock.js";
import { formatMoney, fromUnits } from "../../src/shop/money.js";
import type { IncomingTransfer, Rail, TxidCheck } from "../../src/shop/topups/rail.js";

export function manualClock(nowMs = Date.UTC(2026, 5, 1)) {
  return {
    now: () => nowMs,
    advance(ms: number) {
      nowMs += ms;
    },
  };
}

export function load(
  env: Record<string, string>,
  clock: Clock = systemClock,
  pace: Partial<Pace> = { gapMs: 0 },
) {
  return loadRails(z.object(railEnvShape).parse(env), { clock, pace, log: pino({ level: "silent" }) });
}

/** The one rail that these variables turn on, closed when the test ends. */
export async function openRail(...settings: Parameters<typeof load>): Promise<Rail> {
  const [rail] = (await load(...settings)).rails;
  if (!rail) throw new Error("These variables turn on no rail.");
  onTestFinished(() => rail.close());
  return rail;
}

export async function started<T extends { stop(): Promise<void> }>(starting: Promise<T>): Promise<T> {
  const server = await starting;
  onTestFinished(() => server.stop());
  return server;
}

/** Scans as the shop does: it keeps the cursor, and records each key once. */
export function follower(rail: Rail, sinceMs: number, cursor: string | null = null) {
  const seen = new Map<string, IncomingTransfer>();
  return {
    cursor: () => cursor,
    async catchUp(): Promise<IncomingTransfer[]> {
      for (let step = 0; step < 200; step += 1) {
        const result = await rail.scan({ cursor, sinceMs });
        for (const transfer of result.transfers) seen.set(transfer.key, transfer);
        cursor = result.cursor;
        if (result.caughtUp) return [...seen.values()];
      }
      throw new Error("The scan never caught up.");
    },
  };
}

export const amounts = (transfers: IncomingTransfer[]) =>
  transfers.map(({ units, decimals, asset }) => `${formatMoney(fromUnits(units, decimals))} ${asset}`);

export function transfersOf(check: TxidCheck): IncomingTransfer[] {
  if (check.status !== "final") throw new Error(`Expected a final payment, got ${JSON.stringify(check)}.`);
  return check.transfers;
}

export const rejected = (reason: string) => ({ status: "rejected", reason });
