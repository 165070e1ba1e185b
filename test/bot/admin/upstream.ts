import type { SupplierAdapter, SupplierAnswer } from "../../../src/shop/suppliers/adapter.js";
import { usd } from "../../support/fixtures.js";

const exchange = { sent: "POST /buy <sku>", received: "<html>Bad gateway" };

/** A supplier that gives every order the answer last chosen. The real adapters have their own contract suite. */
export function upstream() {
  const answers = {
    unknown: { outcome: "unknown", reason: "Timed out", exchange },
    accepted: { outcome: "accepted", supplierOrderId: "up-1", exchange },
    delivered: {
      outcome: "delivered",
      items: [{ text: "UP-KEY", fields: { iccid: "8901", activation_code: "LPA:1$a$b" } }],
      exchange,
    },
  } satisfies Record<string, SupplierAnswer>;
  const state = { answer: "unknown" as keyof typeof answers, placed: 0 };
  const adapter: SupplierAdapter = {
    resendAfterMs: null,
    topsUpEsims: true,
    async place() {
      state.placed++;
      return answers[state.answer];
    },
    status: async () => answers.accepted,
    products: async () => [{ sku: "UP-1", name: "Upstream card", cost: usd("4") }],
    esimStatus: async () => ({
      status: "active",
      dataTotalMb: 1024,
      dataLeftMb: 10,
      expiresAt: null,
      canRenew: true,
    }),
  };
  return { state, connectSupplier: () => adapter };
}
