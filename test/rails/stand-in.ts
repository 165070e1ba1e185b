import type { Asset } from "../../src/shop/topups/rail.js";
import type { LocalReply, LocalServer } from "./local-server.js";

export interface StandInPayment {
  /** Decimal text, in the asset's own units. */
  amount: string;
  asset?: Asset;
  memo?: string;
  /** By default it pays the shop and is final at once. */
  kind?: "failed" | "to_stranger" | "fake_token" | "outgoing" | "not_final";
  /** By default, now. */
  timeMs?: number;
}

/** A local server in place of a payment service. */
export interface StandIn extends LocalServer {
  /** The variables that turn the rail on and point it here. */
  env: Record<string, string>;
  /** Returns the id that the payer's wallet would show. */
  pay(payment: StandInPayment): string;
  /** Makes every `not_final` payment final. */
  finalize(): void;
  /** How this service words an error when it answers with HTTP 200. */
  errorInside200: LocalReply;
}
