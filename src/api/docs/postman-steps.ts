/** What a request needs beyond the OpenAPI document, so that the collection runs from top to bottom. */
export interface Step {
  /** In place of the document's example, which names things that this shop may not have. */
  body?: object;
  /** Variables to set from the reply, each as a JavaScript expression over `reply`. */
  saves?: Record<string, string>;
  /** A variable without which the request is skipped, besides those that it uses. */
  needs?: string;
  /** The variable that holds the `{id}` of its path, if not the usual one. */
  id?: string;
  /** An order that has to be placed first. */
  afterOrder?: Step & { name: string };
}

const NEW_ID = "{{$guid}}";
const LINE = { sku: "{{sku}}", quantity: "{{quantity}}" };

/** The cheapest product of a kind that can be ordered with no details, one under warranty first. */
const productOf = (kind: string): string =>
  `reply.data.filter((each) => each.kind === "${kind}" && each.stock !== 0 && each.required_fields.length === 0)` +
  ".sort((a, b) => !a.warranty_hours - !b.warranty_hours || a.price - b.price)[0]";

/** By operation id. */
export const STEPS: Record<string, Step> = {
  listProductGroups: { saves: { productGroupId: "reply.data[0]?.id" } },
  listProducts: {
    saves: {
      productId: `${productOf("code")}?.id`,
      sku: `${productOf("code")}?.sku`,
      quantity: `${productOf("code")}?.min_quantity`,
      esimSku: `${productOf("esim")}?.sku`,
    },
  },
  verifyRecipient: { body: { fields: {} } },
  quoteOrder: { body: LINE },
  placeOrder: {
    body: { ...LINE, external_id: NEW_ID, wait: 10 },
    saves: { orderId: "reply.id", warrantyExpiresAt: "reply.warranty_expires_at" },
  },
  cancelOrder: {
    afterOrder: {
      name: "Place a slow order, to cancel it",
      body: { ...LINE, external_id: NEW_ID, sandbox_outcome: "slow" },
      saves: { slowOrderId: "reply.id" },
    },
    id: "slowOrderId",
  },
  placeBatch: { body: { orders: [LINE], external_id: NEW_ID }, saves: { batchOrderId: "reply.id" } },
  openWarrantyClaim: { needs: "warrantyExpiresAt" },
  getEsim: {
    afterOrder: {
      name: "Buy an eSIM",
      body: { sku: "{{esimSku}}", external_id: NEW_ID, wait: 10 },
      saves: { iccid: "reply.items[0]?.fields?.iccid" },
    },
  },
  topUpEsim: { body: { external_id: NEW_ID } },
  consumeBalance: { body: { amount: "0.25", description: "250 look-ups", external_id: NEW_ID } },
  listTopupMethods: {
    saves: {
      topupMethod: "reply.data.find((each) => each.enabled)?.method",
      topupAmount: "reply.data.find((each) => each.enabled)?.minimum",
    },
  },
  requestTopup: {
    body: { method: "{{topupMethod}}", amount: "{{topupAmount}}" },
    saves: { topupId: "reply.id" },
  },
  submitTxid: { body: { method: "{{topupMethod}}", txid: "{{txid}}" } },
  setWebhook: { body: { url: "{{webhookUrl}}" } },
  rotateWebhookSecret: { needs: "webhookUrl" },
  testWebhook: { needs: "webhookUrl", saves: { deliveryId: "reply.id" } },
  removeWebhook: { needs: "webhookUrl" },
  // A stream never ends, so it would stop a run.
  streamEvents: { needs: "followStream" },
};
